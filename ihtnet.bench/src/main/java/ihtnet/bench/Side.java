package ihtnet.bench;

/** One side of a comparison. */
sealed interface Side permits Job, PythonPeer {}
