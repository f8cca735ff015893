package org.penaltylab.formula.guesses;

import java.util.regex.Pattern;

/** What a name is usually used for. Every guess from the look of a name is made with these. */
public enum Convention {
  /** What a book says of its variables in words. */
  KIND("integers?|integral|binary|free|urs|unrestricted|non(?:negative|positive)");

  private final Pattern names;

  Convention(String names) {
    this.names = Pattern.compile(names);
  }

  public boolean fits(String name) {
    return names.matcher(name).matches();
  }
}
