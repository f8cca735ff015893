package org.penaltylab.figures;

import org.penaltylab.work.Api;

/** A result that says how it shows in a notebook. Its {@code toString()} is its plain text. */
@Api(since = "0.1")
public interface Showable {
  /** Builds what is shown. Nothing is drawn before this is called. */
  View view();
}
