/**
 * Maximum-likelihood fitting of plane waves to one snapshot: the {@code mle} solver and the {@code
 * glrt} source counter.
 *
 * <p>The model is y = A(ω)·s + noise on the observed elements, with A's columns exp(j·ω·p). In
 * white Gaussian noise the likeliest sources are those of least misfit |y − A·s|². {@code Search}
 * proposes frequencies ω from the peaks of a residual's {@code Beams} and from a {@code PairScan},
 * and {@code Refiner} moves them to the nearest minimum.
 */
@NullMarked
package ihtnet.solver.mle;

import org.jspecify.annotations.NullMarked;
