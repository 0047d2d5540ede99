/** The networks' matrix products on ND4J. */
@NullMarked
package ihtnet.engine.nd4j;

import org.jspecify.annotations.NullMarked;
