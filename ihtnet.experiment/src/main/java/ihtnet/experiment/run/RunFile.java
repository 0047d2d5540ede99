package ihtnet.experiment.run;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.Strictness;
import ihtnet.experiment.Run;
import ihtnet.spi.AtomicFile;
import ihtnet.spi.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A {@link Run} as JSON, under a format name and a version. */
final class RunFile {
  static final String NAME = "run.json";

  private static final String FORMAT = "ihtnet-run";
  private static final int VERSION = 1;
  private static final long LARGEST_BYTES = 256 << 20;

  /** A line break before or after a bare number in a list. Text never holds a raw line break. */
  private static final Pattern BREAK_IN_NUMBERS =
      Pattern.compile("\\n *(?=[-\\d])|(?<=\\d)\\n *(?=])");

  /** JSON has no NaN or infinity, so they are written as strings. */
  private static final JsonSerializer<Double> REAL =
      (value, type, context) ->
          Double.isFinite(value) ? new JsonPrimitive(value) : new JsonPrimitive(value.toString());

  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .registerTypeAdapter(Double.class, REAL)
          .registerTypeAdapter(double.class, REAL)
          .setStrictness(Strictness.LENIENT)
          .disableHtmlEscaping()
          .setPrettyPrinting()
          .create();

  private RunFile() {}

  static void write(Path file, Run run) {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    json.addProperty("finished", run.isFinished());
    json.asMap().putAll(GSON.toJsonTree(run).getAsJsonObject().asMap());
    String text = BREAK_IN_NUMBERS.matcher(GSON.toJson(json)).replaceAll("") + "\n";
    AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Reads a record.
   *
   * @throws InputException if it is missing, damaged, of another kind or from a later release
   */
  static Run read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException("there is no " + file + "; name a folder that compare --out wrote");
    }
    try {
      if (Files.size(file) > LARGEST_BYTES) {
        throw new IOException("too large");
      }
      JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      JsonElement version = json.get("version");
      if (!new JsonPrimitive(FORMAT).equals(json.get("format")) || version == null) {
        throw new IOException("another format");
      }
      if (version.getAsInt() != VERSION) {
        throw new InputException(
            file
                + " is a run record of version "
                + version
                + ", and this release reads version "
                + VERSION
                + "; update ihtnet");
      }
      return GSON.fromJson(json, Run.class);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // Gson passes on what a record's constructor throws as a plain RuntimeException.
      throw new InputException(
          file + " is not a run record, or is damaged; remove it or choose another folder", e);
    }
  }
}
