/** Lays results out as text. */
@NullMarked
package ihtnet.shell.print;

import org.jspecify.annotations.NullMarked;
