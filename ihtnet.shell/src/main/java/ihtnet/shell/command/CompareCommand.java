package ihtnet.shell.command;

import ihtnet.api.FieldOfView;
import ihtnet.core.array.ArraySpec;
import ihtnet.core.run.Plan;
import ihtnet.core.run.Role;
import ihtnet.core.run.RunSettings;
import ihtnet.experiment.Comparison;
import ihtnet.experiment.Experiments;
import ihtnet.experiment.Tables;
import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.option.ArrayOptions;
import ihtnet.shell.option.ChannelOptions;
import ihtnet.shell.option.EngineOption;
import ihtnet.shell.option.FileOptions;
import ihtnet.shell.option.Numbers;
import ihtnet.shell.option.PipelineOption;
import ihtnet.shell.option.Pipelines;
import ihtnet.shell.option.RunOptions;
import ihtnet.shell.option.SceneOptions;
import ihtnet.shell.option.SessionOptions;
import ihtnet.shell.print.ComparisonOutput;
import ihtnet.sim.SceneModel;
import ihtnet.spi.InputException;
import ihtnet.spi.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores solvers on the same snapshots. Its value is the rows of {@code results.csv}. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("compare")
@Command(
    name = "compare",
    description = "Score solvers on the same scenes, or on measured data, and say which is better.",
    footer = {
      "%nExamples:",
      "  ihtnet compare --array sla18 --solver fiht --solver mle --snr 10:5:30 --out ab",
      "  ihtnet compare --array sla10 --separation 3 --estimator bf --estimator music",
      "  ihtnet compare full.mat --array ula:86 --keep sla18 --sources 2"
    })
public final class CompareCommand implements ShellCommand {
  @Reference private Experiments experiments;
  @Reference private Pipelines pipelines;
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Measured snapshots, scored by what --keep leaves out; without --sources, they are counted. Leave it out to simulate.")
  private @Nullable Path file;

  @Mixin private ArrayOptions array;

  @Option(
      names = "--solver",
      paramLabel = "S",
      description =
          "name[:key=value,...], once for each solver (default: all that accept the array).")
  private @Nullable List<String> solvers;

  @Option(
      names = "--estimator",
      paramLabel = "E",
      description = "name[:key=value,...], once for each estimator; see 'estimators'.")
  private @Nullable List<String> estimators;

  @Option(
      names = "--snr",
      paramLabel = "DB",
      description = "SNRs, as 20, 10,30 or FIRST:STEP:LAST (default 10:10:30).")
  private @Nullable List<String> snr;

  @Option(names = "--trials", paramLabel = "N", description = "Scenes at each SNR (default 2000).")
  private int trials = 2000;

  @Mixin private SceneOptions scenes;
  @Mixin private SessionOptions saving;
  @Mixin private ChannelOptions channels;
  @Mixin private FileOptions reading;
  @Mixin private PipelineOption pipeline;
  @Mixin private EngineOption engine;
  @Mixin private RunOptions running;

  @Override
  public Object run(Console console) throws InterruptedException {
    pipeline.apply(pipelines);
    RunSettings settings = running.settings(console);
    Comparison comparison = comparison(settings);
    Experiments.Outcome outcome;
    try (Progress progress = console.progress("compare")) {
      outcome = experiments.compare(comparison, saving.session(settings, progress));
    }
    ComparisonOutput.show(outcome, saving.out(), console);
    return Tables.cells(outcome.run());
  }

  private Comparison comparison(RunSettings settings) {
    ArraySpec layout = array.spec();
    if (file == null) {
      refuse("needs a FILE", "--var", "--transpose", "--calibration", "--conjugate");
    } else {
      refuse(
          "is for simulated scenes, not a FILE",
          "--snr",
          "--trials",
          "--seed",
          "--angles",
          "--separation");
    }
    SceneModel model = scenes.model(array.view());
    boolean counted = file != null && scenes.sources().isEmpty();
    return new Comparison(
        layout.toString(),
        layout.array().spacing(),
        channels.keep(),
        array.view().orElse(FieldOfView.FULL),
        counted ? Plan.USUAL_MAX_SOURCES : model.maxSources(),
        Objects.requireNonNullElse(solvers, List.of()),
        engine.name(),
        Objects.requireNonNullElse(estimators, List.of(Role.ESTIMATOR.defaultChoice().text())),
        settings.timeout().map(limit -> limit.toNanos() / 1e9).orElse(null),
        file == null ? simulation(model) : null,
        file == null ? null : measurement(file, counted));
  }

  private Comparison.Simulation simulation(SceneModel model) {
    return new Comparison.Simulation(
        Numbers.list("--snr", snr == null ? "10:10:30" : String.join(",", snr)),
        trials,
        scenes.seed(),
        model.view(),
        model.separationDeg(),
        model.anglesDeg());
  }

  private Comparison.Measurement measurement(Path measured, boolean counted) {
    Path calibration = channels.calibration();
    return new Comparison.Measurement(
        measured.toString(),
        reading.variable(),
        reading.transposed(),
        calibration == null ? null : calibration.toString(),
        channels.conjugate(),
        counted ? Role.COUNTER.defaultChoice().text() : null);
  }

  private void refuse(String why, String... options) {
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InputException(option + " " + why + "; leave it out");
      }
    }
  }
}
