/** From a radar's channels to a grid: array layouts, thinning and calibration. */
@NullMarked
@Export
package ihtnet.core.array;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
