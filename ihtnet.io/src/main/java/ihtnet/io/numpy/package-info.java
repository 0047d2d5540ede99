/** NumPy's .npy and .npz. */
@NullMarked
package ihtnet.io.numpy;

import org.jspecify.annotations.NullMarked;
