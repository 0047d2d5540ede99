package ihtnet.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import ihtnet.it.gain.Gain;
import ihtnet.it.probe.ProbeSolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Packs plug-ins, sound and broken, without running a build for each. */
final class PluginJar {
  static final String GAIN_PACKAGE = Gain.class.getPackageName();

  private static final String IMPORTS = "ihtnet.api,org.osgi.framework";
  private static final String COMPONENT =
      """
      <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="probe" init="1">
        <implementation class="%s"/>
        <service><provide interface="ihtnet.api.Solver"/></service>
      </scr:component>
      """;

  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  private PluginJar() {
    header("Manifest-Version", "1.0");
  }

  static PluginJar plain() {
    return new PluginJar();
  }

  static PluginJar bundle(String name, int version) {
    return plain()
        .header("Bundle-ManifestVersion", "2")
        .header("Bundle-SymbolicName", "lab." + name)
        .header("Bundle-Version", version + ".0.0")
        .header("Import-Package", IMPORTS);
  }

  /** A {@link ProbeSolver}, which multiplies by {@code version}. */
  static PluginJar solver(String name, int version) throws IOException {
    PluginJar jar = bundle(name, version).with(ProbeSolver.class).trait("sound");
    jar.entries.put("probe.xml", COMPONENT.formatted(ProbeSolver.class.getName()).getBytes(UTF_8));
    return jar.header("Service-Component", "probe.xml").header("Probe-Name", name);
  }

  /** A library whose {@link Gain} is {@code version}. */
  static PluginJar library(int version) throws IOException {
    return bundle("gain", version).exportingGain(version);
  }

  PluginJar exportingGain(int version) throws IOException {
    return with(Gain.class).header("Export-Package", GAIN_PACKAGE + ";version=" + version);
  }

  PluginJar trait(String trait) {
    return header("Probe-Trait", trait);
  }

  PluginJar importing(String clause) {
    return header("Import-Package", IMPORTS + "," + clause);
  }

  PluginJar header(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    return this;
  }

  private PluginJar with(Class<?> type) throws IOException {
    String entry = type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream("/" + entry)) {
      entries.put(entry, in.readAllBytes());
    }
    return this;
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  Path writeTo(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes());
  }
}
