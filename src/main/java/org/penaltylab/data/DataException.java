package org.penaltylab.data;

import org.penaltylab.work.Api;

/** Data that cannot be read without a guess. The message names the source, the place and why. */
@Api(since = "0.1")
public final class DataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  public DataException(Object where, String cause) {
    super(where + ": " + cause);
  }

  /** A piece of the data in quotes, short and on one line. */
  public static String quoted(CharSequence text) {
    String cut =
        text.length() > LONGEST_QUOTE ? text.subSequence(0, LONGEST_QUOTE) + "…" : text.toString();
    return "\"" + cut.replaceAll("\\p{C}", "?") + "\"";
  }
}
