/** Finds algorithms by name and runs batches through them, whatever they do or suffer. */
@NullMarked
@Export
package ihtnet.core.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
