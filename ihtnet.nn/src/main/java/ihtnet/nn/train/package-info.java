/** Training that can be stopped and resumed. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.nn.train;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
