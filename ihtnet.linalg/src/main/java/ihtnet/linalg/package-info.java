/** Hankel operators and truncated SVDs for one snapshot of any aperture. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.linalg;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
