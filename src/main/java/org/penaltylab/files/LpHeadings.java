package org.penaltylab.files;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.penaltylab.files.LpTokens.Kind;
import org.penaltylab.files.LpTokens.Token;

/** Finds where the sections of an LP file begin. */
final class LpHeadings {
  record Heading(LpSection section, int words) {}

  private final Program program;
  private final LpTokens tokens;
  private @Nullable LpSection section;

  LpHeadings(Program program, LpTokens tokens) {
    this.program = program;
    this.tokens = tokens;
  }

  /** A variable may be called max or bin too, so the rest of the line decides. */
  @Nullable Heading next() throws IOException {
    Token word = tokens.peek(0);
    if (word.kind() != Kind.WORD || !word.beginsLine()) {
      return null;
    }
    Token next = tokens.peek(1);
    if (next.kind() == Kind.WORD && !next.beginsLine()) {
      LpSection pair = LpSection.called(word.text() + " " + next.text());
      if (pair != null) {
        return new Heading(pair, 2);
      }
    }
    LpSection named = LpSection.called(word.text());
    if (named == null) {
      return null;
    }
    if (named == LpSection.SEMI_CONTINUOUS && tokens.peek(2).isWord("continuous")) {
      return new Heading(named, 3);
    }
    boolean isVariable = word.indented() && program.find(word.text()) != null;
    boolean opens =
        next.beginsLine()
            || section == null
            || (named == LpSection.CONSTRAINTS && isInObjective())
            || next.kind() == Kind.NUMBER
            || (next.kind() == Kind.WORD && !next.isWord("free"));
    return opens && !isVariable ? new Heading(named, 1) : null;
  }

  boolean isInObjective() {
    return section == LpSection.MINIMIZE || section == LpSection.MAXIMIZE;
  }

  /** Null before the first. */
  @Nullable LpSection section() {
    return section;
  }

  /** Moves past the heading that stands next, and returns its first word. */
  Token take(Heading heading) throws IOException {
    Token word = tokens.take();
    for (int k = 1; k < heading.words; k++) {
      tokens.take();
    }
    if (tokens.peek(0).is(":")) {
      tokens.take();
    }
    boolean first = section == null;
    section = heading.section;
    if (first != isInObjective()) {
      throw tokens.error(word, "an LP file has one objective, and begins with it.");
    }
    return word;
  }
}
