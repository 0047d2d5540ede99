/** The {@code esprit} estimator. */
@NullMarked
package ihtnet.doa.esprit;

import org.jspecify.annotations.NullMarked;
