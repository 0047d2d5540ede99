/** What the estimators share: subspaces, peaks and amplitudes. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.linalg.doa;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
