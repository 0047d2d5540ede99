/** Delimited text and the text format of Octave. */
@NullMarked
package ihtnet.io.text;

import org.jspecify.annotations.NullMarked;
