/** The unrolled networks: their definition, inference, gradients and files. Not for plug-ins. */
@NullMarked
@Export(attribute = "status=internal")
package ihtnet.nn;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
