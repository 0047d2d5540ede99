/** The {@code bf} estimator. */
@NullMarked
package ihtnet.doa.bf;

import org.jspecify.annotations.NullMarked;
