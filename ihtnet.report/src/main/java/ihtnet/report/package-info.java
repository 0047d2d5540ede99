/** Charts for the terminal and for print, and the report of a comparison. */
@NullMarked
@Export
package ihtnet.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
