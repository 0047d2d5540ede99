/** Hands each file to the format that its content shows. */
@NullMarked
package ihtnet.io.registry;

import org.jspecify.annotations.NullMarked;
