package ihtnet.nn.onnx;

import ihtnet.api.LinearArray;
import ihtnet.nn.Architecture;
import ihtnet.nn.model.Model;
import ihtnet.spi.AtomicFile;
import ihtnet.spi.InputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes a model as an ONNX file that stands alone: the folded layers and the alignment, from
 * float32 [batch, 2, M] to the same shape. The constants are the keys of its metadata.
 */
public final class OnnxExport {
  /** The version of the layout and of these keys. */
  public static final String FORMAT = "ihtnet.format";

  /** The {@link #FORMAT} that is written, and the newest that is understood. */
  public static final int FORMAT_VERSION = 1;

  /** The positions that the network is for, such as {@code 0,1,4,9}. */
  public static final String POSITIONS = "ihtnet.positions";

  /** The grid's pitch in wavelengths. */
  public static final String SPACING = "ihtnet.spacing";

  /** The most sources in the training scenes. */
  public static final String SOURCES = "ihtnet.sources";

  private static final String ORIGIN = "ihtnet.model_sha256";

  private OnnxExport() {}

  /** Writes the file whole or not at all. */
  public static void write(Model model, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".onnx")) {
      throw new InputException("export writes ONNX files; end the name " + file + " with .onnx");
    }
    AtomicFile.write(file, encode(model));
  }

  /** The content of the file. The same model always gives the same bytes. */
  public static byte[] encode(Model model) {
    Architecture architecture = model.network().architecture();
    LinearArray array = architecture.array();
    Map<String, String> metadata = new TreeMap<>();
    metadata.put(FORMAT, Integer.toString(FORMAT_VERSION));
    metadata.put(POSITIONS, array.toString());
    metadata.put(SPACING, Double.toString(array.spacing()));
    metadata.put(SOURCES, Integer.toString(model.recipe().scenes().maxSources()));
    metadata.put(ORIGIN, model.sha256());
    Graph graph = new Graph();
    new NetworkNodes(graph, model.network()).build();
    return graph.toModel(
        architecture.kind().solver(),
        "Completes snapshots of a sparse linear array. Input and output are [batch, 2, grid"
            + " points]: real parts, then imaginary parts, with zeros in the input's holes.",
        metadata);
  }
}
