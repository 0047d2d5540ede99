package ihtnet.nn.model;

import ihtnet.nn.Network;
import java.util.List;

/**
 * A trained network, as read from a file.
 *
 * @param sha256 of the whole file, in hexadecimal
 */
public record Model(Recipe recipe, List<Epoch> curve, Network network, String sha256) {}
