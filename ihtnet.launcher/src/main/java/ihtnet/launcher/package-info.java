/** Starts the workbench, from the command line or, through {@link Workbench}, inside a program. */
@NullMarked
@Export
@Version("1.0.0")
package ihtnet.launcher;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
