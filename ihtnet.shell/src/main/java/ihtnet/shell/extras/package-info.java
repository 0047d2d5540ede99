/** Heavy engines, started on first use. */
@NullMarked
package ihtnet.shell.extras;

import org.jspecify.annotations.NullMarked;
