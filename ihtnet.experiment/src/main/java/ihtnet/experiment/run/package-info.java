/** Runs comparisons, scores them and keeps their files. */
@NullMarked
package ihtnet.experiment.run;

import org.jspecify.annotations.NullMarked;
