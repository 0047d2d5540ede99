/** What a command is, and what it is given to work with. */
@NullMarked
package ihtnet.shell;

import org.jspecify.annotations.NullMarked;
