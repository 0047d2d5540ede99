package ihtnet.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * Records the shapes that XChart paints, text included, which it paints as outlines.
 *
 * <p>XChart strokes a curve one segment at a time, so the dashes of a dense curve would start
 * afresh at every point and look solid. Here segments that meet are joined into one path. XChart's
 * own SVG back end has the same fault, and is under the LGPL.
 */
final class Drawing extends AbstractGraphics2D {
  /** One shape, filled if it has no stroke. */
  record Mark(Path2D path, Color color, @Nullable BasicStroke stroke, @Nullable Rectangle2D clip) {}

  private final List<Mark> marks = new ArrayList<>();

  Drawing() {
    super(true);
    gc = new GraphicContext();
  }

  List<Mark> marks() {
    return marks;
  }

  @Override
  public void fill(Shape shape) {
    marks.add(mark(shape, null));
  }

  @Override
  public void draw(Shape shape) {
    Mark mark = mark(shape, (BasicStroke) getStroke());
    if (shape instanceof Line2D line && !marks.isEmpty()) {
      Mark last = marks.get(marks.size() - 1);
      if (last.color.equals(mark.color)
          && Objects.equals(last.stroke, mark.stroke)
          && Objects.equals(last.clip, mark.clip)
          && getTransform().transform(line.getP1(), null).equals(last.path.getCurrentPoint())) {
        last.path.append(mark.path, true);
        return;
      }
    }
    marks.add(mark);
  }

  private Mark mark(Shape shape, @Nullable BasicStroke stroke) {
    Shape clip = getTransform().createTransformedShape(getClip());
    return new Mark(
        new Path2D.Double(shape, getTransform()),
        getColor(),
        stroke,
        clip == null ? null : clip.getBounds2D());
  }

  @Override
  public void dispose() {}

  @Override
  public Graphics create() {
    throw shapesOnly();
  }

  @Override
  public void drawString(String text, float x, float y) {
    throw shapesOnly();
  }

  @Override
  public void drawString(AttributedCharacterIterator text, float x, float y) {
    throw shapesOnly();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw shapesOnly();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    throw shapesOnly();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw shapesOnly();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw shapesOnly();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw shapesOnly();
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    throw shapesOnly();
  }

  @Override
  public void setXORMode(Color color) {
    throw shapesOnly();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw shapesOnly();
  }

  private static UnsupportedOperationException shapesOnly() {
    return new UnsupportedOperationException("a drawing holds only shapes");
  }
}
