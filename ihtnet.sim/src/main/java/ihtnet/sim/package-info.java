/** Simulated scenes, and the Cramér-Rao bounds on what can be learnt from them. */
@NullMarked
@Export(attribute = "status=internal")
package ihtnet.sim;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
