/** Finds a command by name, parses its words, runs it and explains its failure. */
@NullMarked
package ihtnet.shell.dispatch;

import org.jspecify.annotations.NullMarked;
