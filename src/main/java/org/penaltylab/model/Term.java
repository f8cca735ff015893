package org.penaltylab.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.work.Api;
import org.penaltylab.work.Require;

/** A part of a problem that can be named: an objective or a family of sets. */
@Api(since = "0.1")
public abstract class Term implements Cloneable {
  private @Nullable String name;
  private @Nullable String latex;

  Term() {}

  /** The number of variables. */
  public abstract int dimension();

  /** What it is, in plain text, for want of a name. */
  protected abstract String describe();

  /** The name that it was given, or else what it is. Plain text, which may be a user's. */
  public final String name() {
    return name == null ? describe() : name;
  }

  /** Whether {@link #name} was given, by a user or as the text of a formula. */
  public final boolean isNamed() {
    return name != null;
  }

  /** Its LaTeX, if it came from a formula. */
  public final Optional<String> latex() {
    return Optional.ofNullable(latex);
  }

  @Override
  public final String toString() {
    return name();
  }

  /** A shallow copy under another name; all other state is immutable and can be shared. */
  final Term relabelled(String newName, @Nullable String newLatex) {
    Term copy = copy();
    copy.name = Require.present(newName, "name");
    copy.latex = newLatex;
    return copy;
  }

  final Term copy() {
    try {
      return (Term) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
