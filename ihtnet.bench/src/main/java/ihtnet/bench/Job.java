package ihtnet.bench;

import ihtnet.doa.bf.BeamformingEstimator;
import ihtnet.doa.music.MusicEstimator;
import ihtnet.engine.nd4j.Nd4jEngine;
import ihtnet.nn.Architecture.Kind;
import ihtnet.nn.kernel.SimdEngine;
import ihtnet.solver.fiht.EjmlFiht;
import ihtnet.solver.fiht.FihtSolver;
import ihtnet.solver.mle.MleSolver;
import java.util.function.Supplier;

/** Everything that JMH times. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
public enum Job implements Side {
  FIHT_SLA18(() -> Algorithms.solver(new FihtSolver()::prepare, "sla18")),
  FIHT_SLA10(() -> Algorithms.solver(new FihtSolver()::prepare, "sla10")),
  FIHT_SCALAR(Fork.SCALAR, FIHT_SLA18::start),
  FIHT_EJML(() -> Algorithms.solver(EjmlFiht::prepare, "sla18")),
  MLE_SLA18(() -> Algorithms.solver(new MleSolver()::prepare, "sla18")),
  MLE_SLA10(() -> Algorithms.solver(new MleSolver()::prepare, "sla10")),
  BF(() -> Algorithms.estimator(new BeamformingEstimator())),
  MUSIC(() -> Algorithms.estimator(new MusicEstimator())),
  NPY(NpyFiles::readAndWrite),
  IHTNET(() -> Networks.inference(Kind.IHTNET, new SimdEngine(), Sample.BATCH)),
  IHTNET_ND4J(() -> Networks.inference(Kind.IHTNET, new Nd4jEngine(), Sample.BATCH)),
  IHTNET_ONNX(() -> OnnxRuntimePeer.of(Kind.IHTNET, Sample.BATCH)),
  IHTNET_SINGLE(Fork.LATENCY, () -> Networks.inference(Kind.IHTNET, new SimdEngine(), 1)),
  IHTNET_SINGLE_ONNX(Fork.LATENCY, () -> OnnxRuntimePeer.of(Kind.IHTNET, 1)),
  IHTNET_TRAINING(() -> new Training(Kind.IHTNET, new SimdEngine())),
  IHTNET_TRAINING_TWO_CORES(Fork.TWO_CORES, IHTNET_TRAINING::start),
  IHTNET_TRAINING_ND4J(() -> new Training(Kind.IHTNET, new Nd4jEngine())),
  LITE(() -> Networks.inference(Kind.LITE, new SimdEngine(), Sample.BATCH)),
  LITE_ND4J(() -> Networks.inference(Kind.LITE, new Nd4jEngine(), Sample.BATCH)),
  LITE_ONNX(() -> OnnxRuntimePeer.of(Kind.LITE, Sample.BATCH)),
  LITE_SINGLE(Fork.LATENCY, () -> Networks.inference(Kind.LITE, new SimdEngine(), 1)),
  LITE_SINGLE_ONNX(Fork.LATENCY, () -> OnnxRuntimePeer.of(Kind.LITE, 1)),
  LITE_TRAINING(() -> new Training(Kind.LITE, new SimdEngine())),
  LITE_TRAINING_TWO_CORES(Fork.TWO_CORES, LITE_TRAINING::start),
  LITE_TRAINING_ND4J(() -> new Training(Kind.LITE, new Nd4jEngine())),
  LITE_SCALAR(Fork.SCALAR, LITE::start),
  PRODUCT(Networks::product),
  FFT(Transforms::ours),
  FFT_JTRANSFORMS(Transforms::jTransforms),
  FIHT_DIRECT(() -> Algorithms.withMusic(new FihtSolver(), "sla18")),
  FIHT_CONTAINER(() -> new Container("fiht", "sla18")),
  FIHT_CONTAINER_TWO_CORES(Fork.TWO_CORES, FIHT_CONTAINER::start),
  MLE_DIRECT(() -> Algorithms.withMusic(new MleSolver(), "sla10")),
  MLE_CONTAINER(() -> new Container("mle", "sla10")),
  MLE_CONTAINER_TWO_CORES(Fork.TWO_CORES, MLE_CONTAINER::start),
  START_21(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(21, false)),
  ITERATED_21(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(21, true)),
  START_86(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(86, false)),
  ITERATED_86(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(86, true)),
  START_512(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(512, false)),
  ITERATED_512(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(512, true)),
  START_4096(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(4096, false)),
  ITERATED_4096(Fork.SMALL_HEAP, () -> Algorithms.fixedIterations(4096, true));

  private final Fork fork;
  private final Supplier<Workload> workload;

  Job(Supplier<Workload> workload) {
    this(Fork.ONE_CORE, workload);
  }

  Job(Fork fork, Supplier<Workload> workload) {
    this.fork = fork;
    this.workload = workload;
  }

  Fork fork() {
    return fork;
  }

  /** Gets the work ready, in the job's own JVM. */
  Workload start() {
    return workload.get();
  }
}
