package org.penaltylab.studies;

import java.util.List;
import java.util.Optional;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Slope;

/** Measurements over which bounds can be laid, in a check or in a figure. */
public interface BoundsStudy {
  /** What was measured, in a few words. */
  String title();

  Evidence evidence();

  /** Sentences on what is missing, degenerate or unsure; the weightiest first. */
  List<String> notes();

  /** The quantity's fitted slope against λ, if there is one. */
  Optional<Slope> slope(Quantity quantity);
}
