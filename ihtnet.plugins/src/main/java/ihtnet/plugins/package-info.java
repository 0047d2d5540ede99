/** The plug-in folder, and projects for new plug-ins. For the workbench's own bundles. */
@NullMarked
@Export
package ihtnet.plugins;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
