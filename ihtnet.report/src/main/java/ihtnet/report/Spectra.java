package ihtnet.report;

import ihtnet.api.FieldOfView;
import ihtnet.experiment.Beams;
import ihtnet.experiment.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Beamforming spectra of one snapshot, each in dB below its own highest peak. */
public final class Spectra {
  private static final int POINTS = 1441;
  private static final double LOWEST_SHOWN_DB = -40;

  private final double[] angles;
  private final List<Series> curves = new ArrayList<>();

  /** No spectra yet, over a field of view. */
  public Spectra(FieldOfView view) {
    angles = Beams.angles(view.minDeg(), view.maxDeg(), POINTS);
  }

  /** Adds the spectrum of a signal. */
  public void add(String name, Series.Kind kind, Beams beams) {
    curves.add(Series.line(name, angles, beams.levelsDb(angles)).as(kind));
  }

  /** The spectra, with a mark at each true angle. */
  public Chart chart(String title, List<Double> trueAnglesDeg) {
    List<Series> series = new ArrayList<>(curves);
    if (!trueAnglesDeg.isEmpty()) {
      series.add(Series.uprights("true angles", trueAnglesDeg));
    }
    return new Chart(
        title,
        Axis.linear("Angle from broadside (degrees)").between(angles[0], angles[POINTS - 1]),
        Axis.linear("Relative power (dB)").between(LOWEST_SHOWN_DB, 0),
        series);
  }

  /** The column {@code angle_deg}, and then one for each spectrum. */
  public Map<String, List<Double>> columns() {
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    columns.put("angle_deg", IntStream.range(0, POINTS).mapToObj(i -> angles[i]).toList());
    for (Series curve : curves) {
      columns.put(curve.name(), curve.points().stream().map(Series.Point::y).toList());
    }
    return columns;
  }

  /** Writes {@link #columns} as CSV. */
  public void write(Path file) {
    Map<String, List<Double>> columns = columns();
    Csv.write(
        file,
        List.copyOf(columns.keySet()),
        IntStream.range(0, POINTS)
            .mapToObj(i -> columns.values().stream().map(column -> column.get(i)).toList())
            .toList());
  }
}
