/**
 * The contract of {@link ihtnet.api.Algorithm}, as checks that need no test framework and no
 * container. In a test: {@code Contract.of(new MySolver()).verify()}.
 */
@NullMarked
@Export
@Version("1.0.0")
package ihtnet.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
