package ihtnet.plugins.folder;

import ihtnet.api.Algorithm;
import ihtnet.api.Estimator;
import ihtnet.api.Solver;
import ihtnet.api.SourceCounter;
import java.util.Arrays;
import java.util.List;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** An algorithm that a plug-in provides. Names are unique within a kind. */
record Provided(Kind kind, String name) {
  enum Kind {
    SOLVER("solver", Solver.class),
    ESTIMATOR("estimator", Estimator.class),
    COUNTER("source counter", SourceCounter.class);

    private final String word;
    private final Class<? extends Algorithm> type;

    Kind(String word, Class<? extends Algorithm> type) {
      this.word = word;
      this.type = type;
    }

    String word() {
      return word;
    }

    Class<? extends Algorithm> type() {
      return type;
    }

    /** The kinds that a service is registered as. */
    static List<Kind> of(ServiceReference<?> service) {
      List<String> types = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
      return Arrays.stream(values()).filter(kind -> types.contains(kind.type.getName())).toList();
    }
  }

  @Override
  public String toString() {
    return kind.word + " " + name;
  }
}
