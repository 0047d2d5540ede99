/** Trained models, their recipes, and the files that hold them. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.nn.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
