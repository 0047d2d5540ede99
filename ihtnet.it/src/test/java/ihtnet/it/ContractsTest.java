package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import ihtnet.api.Algorithm;
import ihtnet.api.Estimator;
import ihtnet.api.Solver;
import ihtnet.api.SourceCounter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Every algorithm in the service registry passes the kit that labs use. */
class ContractsTest {
  @TestFactory
  Stream<DynamicTest> everyAlgorithmKeepsTheContract(@TempDir Path plugins)
      throws InvalidSyntaxException {
    InProcess ihtnet = new InProcess(plugins);
    List<String> names = new ArrayList<>(names(ihtnet.context(), Solver.class));
    names.addAll(names(ihtnet.context(), Estimator.class));
    names.addAll(names(ihtnet.context(), SourceCounter.class));
    return names.stream()
        .map(name -> dynamicTest(name, () -> ihtnet.run("check", name).ok().printed("keeps")))
        .onClose(ihtnet::close);
  }

  private static <T extends Algorithm> List<String> names(BundleContext context, Class<T> type)
      throws InvalidSyntaxException {
    Collection<ServiceReference<T>> services = context.getServiceReferences(type, null);
    assertFalse(services.isEmpty(), type.getName());
    return services.stream().map(context::getService).map(Algorithm::name).toList();
  }
}
