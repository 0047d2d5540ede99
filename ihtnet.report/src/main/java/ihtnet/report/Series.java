package ihtnet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Named points of a chart. A value that is not finite leaves a gap. */
public record Series(String name, Kind kind, List<Point> points) {
  /** How the points are drawn. */
  public enum Kind {
    /** Joined, in a colour and dash of their own, with markers if there are few. */
    LINE,
    /** Markers alone. */
    POINTS,
    /** Joined by a thin black line, as for a bound. */
    REFERENCE,
    /** A grey upright line at each x, as for true angles. */
    UPRIGHTS
  }

  /** One point, with an interval on y unless {@code low} and {@code high} are NaN. */
  public record Point(double x, double y, double low, double high) {
    /** A point without an interval. */
    public static Point of(double x, double y) {
      return new Point(x, y, Double.NaN, Double.NaN);
    }
  }

  /** Copies the points. */
  public Series {
    points = List.copyOf(points);
  }

  /** A {@link Kind#LINE} through points, in their order. */
  public static Series line(String name, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
    }
    return new Series(
        name, Kind.LINE, IntStream.range(0, x.length).mapToObj(i -> Point.of(x[i], y[i])).toList());
  }

  /** {@link Kind#UPRIGHTS} at these places. */
  public static Series uprights(String name, List<Double> x) {
    return new Series(name, Kind.UPRIGHTS, x.stream().map(at -> Point.of(at, Double.NaN)).toList());
  }

  /** The same points, drawn another way. */
  public Series as(Kind other) {
    return new Series(name, other, points);
  }

  /** The line to draw between the ends of a fitted y axis, with NaN where the pen lifts. */
  List<Point> path(Axis y) {
    if (kind != Kind.UPRIGHTS) {
      return points;
    }
    return bars(points.stream().map(p -> new Point(p.x, p.y, y.min(), y.max())).toList());
  }

  /** The intervals as upright strokes, with NaN where the pen lifts. */
  static List<Point> bars(List<Point> points) {
    List<Point> path = new ArrayList<>();
    for (Point point : points) {
      if (point.low < point.high) {
        path.add(Point.of(point.x, point.low));
        path.add(Point.of(point.x, point.high));
        path.add(Point.of(point.x, Double.NaN));
      }
    }
    return path;
  }
}
