package ihtnet.sim;

import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import java.util.List;

/**
 * One simulated snapshot and its truth. Each batch here has one row, with a column for each grid
 * point.
 *
 * @param sources angles ascending
 * @param noiseVariance of one complex value
 * @param clean the signal without noise
 * @param noisy the signal with noise, as a full array would see it
 * @param observed the same with zeros in the holes: a solver's input
 */
public record Scene(
    List<Source> sources,
    double noiseVariance,
    Snapshots clean,
    Snapshots noisy,
    Snapshots observed) {}
