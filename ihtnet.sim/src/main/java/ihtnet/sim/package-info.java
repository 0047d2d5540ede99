/** Simulated scenes, and the Cramér-Rao bounds on what can be learnt from them. */
@NullMarked
@Export
package ihtnet.sim;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
