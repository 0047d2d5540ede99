/** The solvers that run trained networks, and the places where their models are found. */
@NullMarked
package ihtnet.solver.net;

import org.jspecify.annotations.NullMarked;
