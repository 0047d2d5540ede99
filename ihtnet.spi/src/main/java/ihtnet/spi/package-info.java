/** Contracts and small helpers shared by the workbench's own bundles. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
