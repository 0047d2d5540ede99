/** Writes the networks as ONNX files. It needs no ONNX Runtime. Not for plug-ins. */
@NullMarked
@Export
package ihtnet.nn.onnx;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
