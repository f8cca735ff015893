package org.penaltylab.figures;

/** A result that says how it shows in a notebook. Its {@code toString()} is its plain text. */
public interface Showable {
  /** Builds what is shown. Nothing is drawn before this is called. */
  View view();
}
