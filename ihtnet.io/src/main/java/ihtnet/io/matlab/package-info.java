/** MATLAB's .mat in all its versions, and HDF5. */
@NullMarked
package ihtnet.io.matlab;

import org.jspecify.annotations.NullMarked;
