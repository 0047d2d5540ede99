/** Options that several commands share, as picocli mixins. */
@NullMarked
package ihtnet.shell.option;

import org.jspecify.annotations.NullMarked;
