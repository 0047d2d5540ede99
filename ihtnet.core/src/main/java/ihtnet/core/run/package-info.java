/** Finds algorithms by name and runs batches through them, whatever they do or suffer. */
@NullMarked
@Export(attribute = "status=internal")
package ihtnet.core.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
