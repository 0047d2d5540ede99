/** Reads and writes files of snapshots. */
@NullMarked
@Export(attribute = "x-internal:=true")
package ihtnet.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
