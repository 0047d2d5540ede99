/** The unrolled networks: their definition, inference, gradients and files. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.nn;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
