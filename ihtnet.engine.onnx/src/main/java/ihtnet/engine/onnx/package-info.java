/** Runs networks from ONNX files as solvers, on ONNX Runtime. */
@NullMarked
package ihtnet.engine.onnx;

import org.jspecify.annotations.NullMarked;
