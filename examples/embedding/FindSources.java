import ihtnet.api.Pipeline;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.launcher.Workbench;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Embeds the workbench whose folder is the first argument; docs/embedding.md says how to run it.
 */
public final class FindSources {
  private static final int[] POSITIONS = {0, 1, 4, 6, 9, 13, 14, 17, 19, 20};

  public static void main(String[] arguments) {
    try (Workbench workbench = Workbench.start(Path.of(arguments[0]));
        Pipeline pipeline = workbench.pipelines().open("sla10", "mle", "music", 2)) {
      // Snapshots in memory: one a row, as many at once as you have.
      for (Source source : pipeline.estimate(twoPlaneWaves(-12, 25)).get(0).sources()) {
        System.out.printf(
            Locale.ROOT, "%.2f degrees, amplitude %.2f%n", source.angleDeg(), source.amplitude());
      }

      // Any command, with the words that you would give the launch script.
      Workbench.Result listing = workbench.execute("estimators");
      if (listing.status() != 0) {
        throw new IllegalStateException(listing.err());
      }
      System.out.print(listing.out());
    }
  }

  /** What the array sees of two unit sources: the sum of exp(j pi p sin(angle)) at position p. */
  private static Snapshots twoPlaneWaves(double firstDeg, double secondDeg) {
    double[] re = new double[POSITIONS.length];
    double[] im = new double[POSITIONS.length];
    for (double angleDeg : new double[] {firstDeg, secondDeg}) {
      for (int channel = 0; channel < POSITIONS.length; channel++) {
        double phase = Math.PI * POSITIONS[channel] * Math.sin(Math.toRadians(angleDeg));
        re[channel] += Math.cos(phase);
        im[channel] += Math.sin(phase);
      }
    }
    return Snapshots.of(re, im);
  }
}
