/** Reads and writes files of snapshots. */
@NullMarked
@Export
package ihtnet.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
