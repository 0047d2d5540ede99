/**
 * Hankel completion by iterative hard thresholding: section 2 of Hu and Sun, "IHT-Inspired Neural
 * Network for Single-Snapshot DOA Estimation with Sparse Linear Arrays", after Cai, Wang and Wei
 * (arXiv:1606.01567).
 *
 * <p>{@link ihtnet.solver.fiht.GeneralPath} has the equations one by one, for any aperture and
 * rank. {@link ihtnet.solver.fiht.LaneIterates} has the same under the same names, for many small
 * snapshots at once.
 */
@NullMarked
package ihtnet.solver.fiht;

import org.jspecify.annotations.NullMarked;
