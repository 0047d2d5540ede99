/** Ties the networks to the service registry. */
@NullMarked
package ihtnet.nn.osgi;

import org.jspecify.annotations.NullMarked;
