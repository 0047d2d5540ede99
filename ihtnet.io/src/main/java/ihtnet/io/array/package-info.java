/** What the formats share: finding the snapshots in a stored array, and reading them in batches. */
@NullMarked
package ihtnet.io.array;

import org.jspecify.annotations.NullMarked;
