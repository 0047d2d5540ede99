package ihtnet.bench;

import static ihtnet.bench.Comparison.NO_TARGET;

import ihtnet.nn.Architecture.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What is measured against what, and the targets. */
final class Comparisons {
  /** The apertures at which FIHT's time for an iteration is measured. */
  static final List<Integer> APERTURES = List.of(21, 86, 512, 4096);

  private final List<Comparison> rows = new ArrayList<>();

  private Comparisons() {}

  /** Every row, in order. The prototype is the PyTorch script that training is compared with. */
  static List<Comparison> all(Path prototype) {
    Comparisons table = new Comparisons();
    table.solvers();
    table.inference();
    table.training(prototype);
    table.container();
    table.estimatorsAndFiles();
    table.kernels();
    return List.copyOf(table.rows);
  }

  private void solvers() {
    numPy("fiht, sla18", Job.FIHT_SLA18, "threshold", "sla18", 30);
    numPy("fiht, sla10", Job.FIHT_SLA10, "threshold", "sla10", 30);
    numPy("mle, sla18", Job.MLE_SLA18, "max_likelihood", "sla18", 20);
    numPy("mle, sla10", Job.MLE_SLA10, "max_likelihood", "sla10", 20);
    add("mle, sla10", Job.MLE_SLA10, "fiht", Job.FIHT_SLA10, 1);
  }

  private void inference() {
    String runtime = "ONNX Runtime";
    add("ihtnet, batch 1,024", Job.IHTNET, runtime, Job.IHTNET_ONNX, 1);
    add("ihtnet-lite, batch 1,024", Job.LITE, runtime, Job.LITE_ONNX, 1);
    add("ihtnet, one snapshot", Job.IHTNET_SINGLE, runtime, Job.IHTNET_SINGLE_ONNX, 1);
    add("ihtnet-lite, one snapshot", Job.LITE_SINGLE, runtime, Job.LITE_SINGLE_ONNX, 2);
  }

  private void training(Path prototype) {
    add("training ihtnet", Job.IHTNET_TRAINING, "PyTorch", pyTorch(prototype, Kind.IHTNET), 1.5);
    add("training ihtnet-lite", Job.LITE_TRAINING, "PyTorch", pyTorch(prototype, Kind.LITE), 1.5);
    twoCores("training ihtnet", Job.IHTNET_TRAINING_TWO_CORES, Job.IHTNET_TRAINING);
    twoCores("training ihtnet-lite", Job.LITE_TRAINING_TWO_CORES, Job.LITE_TRAINING);
  }

  private void container() {
    String fiht = "container, fiht and music, sla18";
    String mle = "container, mle and music, sla10";
    add(fiht, Job.FIHT_CONTAINER, "direct calls", Job.FIHT_DIRECT, 1 / 1.05);
    add(mle, Job.MLE_CONTAINER, "direct calls", Job.MLE_DIRECT, 1 / 1.05);
    twoCores(fiht, Job.FIHT_CONTAINER_TWO_CORES, Job.FIHT_CONTAINER);
    twoCores(mle, Job.MLE_CONTAINER_TWO_CORES, Job.MLE_CONTAINER);
  }

  private void estimatorsAndFiles() {
    add("bf, sla18", Job.BF, "fiht", Job.FIHT_SLA18, 1);
    add("music, sla18", Job.MUSIC, "fiht", Job.FIHT_SLA18, 1);
    add(".npy read and write", Job.NPY, "fiht", Job.FIHT_SLA18, 1);
    add(".npy read and write", Job.NPY, "bf", Job.BF, 1);
    add(".npy read and write", Job.NPY, "music", Job.MUSIC, 1);
  }

  /** The default engine must be the faster one. */
  private void kernels() {
    String nd4j = "engine nd4j";
    add("ihtnet, batch 1,024", Job.IHTNET, nd4j, Job.IHTNET_ND4J, 1);
    add("ihtnet-lite, batch 1,024", Job.LITE, nd4j, Job.LITE_ND4J, 1);
    add("training ihtnet", Job.IHTNET_TRAINING, nd4j, Job.IHTNET_TRAINING_ND4J, 1);
    add("training ihtnet-lite", Job.LITE_TRAINING, nd4j, Job.LITE_TRAINING_ND4J, 1);
    add("ihtnet-lite, batch 1,024", Job.LITE, "scalar twin", Job.LITE_SCALAR, NO_TARGET);
    add("fiht, sla18", Job.FIHT_SLA18, "scalar twin", Job.FIHT_SCALAR, NO_TARGET);
    add("fiht, sla18", Job.FIHT_SLA18, "EJML path", Job.FIHT_EJML, NO_TARGET);
    add("FFT of 1,024 points and back", Job.FFT, "JTransforms", Job.FFT_JTRANSFORMS, NO_TARGET);
    PythonPeer product = PythonPeer.of("product", Networks.ROWS, Networks.SIZE);
    add("matrix kernel", Job.PRODUCT, "OpenBLAS", product, NO_TARGET);
  }

  private static PythonPeer pyTorch(Path prototype, Kind kind) {
    String network = kind == Kind.IHTNET ? "paper" : "residual";
    return PythonPeer.of(
        PythonPeer.TRAINING, prototype, network, Training.RATE, Training.scoredSteps(kind));
  }

  private void numPy(String work, Job ours, String function, String array, double target) {
    add(work, ours, "NumPy " + function, PythonPeer.of("solver", function, array), target);
  }

  private void twoCores(String work, Job two, Job one) {
    add(work + ", two cores", two, "one core", one, 1.8);
  }

  private void add(String work, Job ours, String against, Side peer, double target) {
    rows.add(new Comparison(work, ours, against, peer, target));
  }
}
