/** Small complex matrices of many snapshots at once, one to a SIMD lane. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.linalg.lanes;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
