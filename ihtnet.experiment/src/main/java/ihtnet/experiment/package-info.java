/** Comparisons of solvers: what to run, the scores, and the record of a run. */
@NullMarked
@Export
package ihtnet.experiment;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
