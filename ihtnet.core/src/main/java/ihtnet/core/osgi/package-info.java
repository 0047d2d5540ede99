/** Connects the core to the service registry. */
@NullMarked
package ihtnet.core.osgi;

import org.jspecify.annotations.NullMarked;
