/** The {@code music} estimator. */
@NullMarked
package ihtnet.doa.music;

import org.jspecify.annotations.NullMarked;
