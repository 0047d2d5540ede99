/** The ways in: single commands, scripts, piped input and the prompt, on Gogo. */
@NullMarked
package ihtnet.shell.gogo;

import org.jspecify.annotations.NullMarked;
