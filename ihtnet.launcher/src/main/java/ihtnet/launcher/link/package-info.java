/** What the launcher, outside the framework, shares with the shell inside it. Not for programs. */
@NullMarked
@Export
@Version("1.0.0")
package ihtnet.launcher.link;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
