package org.penaltylab.files;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.penaltylab.files.LpTokens.Kind;
import org.penaltylab.files.LpTokens.Token;
import org.penaltylab.files.Program.Row;
import org.penaltylab.linalg.Triplets;

/** The sums of terms in an LP file's objective and constraints. */
final class LpSums {
  private static final Pattern LIKE_ARITHMETIC = Pattern.compile(".*/[\\d.]+|[(,;].*|.*[,;]");

  private final Cursor cursor;
  private final Program program;
  private final LpTokens tokens;
  private final LpHeadings headings;
  private long products;

  LpSums(Cursor cursor, Program program, LpTokens tokens, LpHeadings headings) {
    this.cursor = cursor;
    this.program = program;
    this.tokens = tokens;
    this.headings = headings;
  }

  /** Reads a sum into the row, or into the objective if that is null; returns its constant. */
  double read(@Nullable Row row) throws IOException {
    double constant = 0;
    for (boolean first = true; first || tokens.peek(0).kind() == Kind.SIGN; first = false) {
      boolean signed = tokens.peek(0).kind() == Kind.SIGN;
      double sign = tokens.sign();
      Token next = tokens.peek(0);
      if (next.is("[")) {
        bracket(row, sign);
      } else if (next.kind() == Kind.NUMBER) {
        double value = sign * coefficient();
        if (isAtVariable()) {
          add(row, value);
        } else {
          constant += value;
        }
      } else if (signed || isAtVariable()) {
        add(row, sign);
      }
    }
    return constant;
  }

  private boolean isAtVariable() throws IOException {
    Token next = tokens.peek(0);
    return next.kind() == Kind.WORD
        && !(next.beginsLine() && (headings.next() != null || tokens.peek(1).is(":")));
  }

  private double coefficient() throws IOException {
    double value = tokens.peek(0).kind() == Kind.NUMBER ? tokens.take().value() : 1;
    if (tokens.peek(0).is("*") && tokens.peek(1).kind() == Kind.WORD) {
      tokens.take();
    }
    return value;
  }

  private void add(@Nullable Row row, double value) throws IOException {
    if (!isAtVariable()) {
      throw tokens.expected("a variable", tokens.peek(0));
    }
    int column = variable(tokens.take());
    if (row == null) {
      program.columns.get(column).cost += value;
    } else {
      program.matrix.add(row.index, column, value);
    }
    if (tokens.peek(0).is("^") || tokens.peek(0).is("*")) {
      throw tokens.error(
          tokens.peek(0), "squares and products stand in brackets, as in [ x^2 + 2 x * y ].");
    }
  }

  /** Reads [ a x^2 + b x * y ], and the /2 that may follow it. */
  private void bracket(@Nullable Row row, double sign) throws IOException {
    Token opening = tokens.take();
    var listed = new Triplets();
    for (boolean first = true; !tokens.peek(0).is("]"); first = false) {
      if (!first && tokens.peek(0).kind() != Kind.SIGN) {
        throw tokens.expected("+, - or ]", tokens.peek(0));
      }
      double value = tokens.sign() * coefficient();
      int one = variable(tokens.take());
      Token operator = tokens.take();
      Token second = tokens.take();
      if (!operator.is("*") && !(operator.is("^") && isTwo(second))) {
        throw tokens.error(
            operator, "a term in brackets is a square such as x^2, or a product such as x * y.");
      }
      listed.add(one, operator.is("*") ? variable(second) : one, value);
      program.requireRoom((double) (products += 2));
    }
    tokens.take();
    boolean halved = tokens.peek(0).is("/");
    if (halved) {
      Token slash = tokens.take();
      if (!isTwo(tokens.take())) {
        throw tokens.error(slash, "the brackets can be divided only by 2.");
      }
    } else if (row == null) {
      cursor.notes.add(
          opening.line(),
          "no /2 follows the objective's brackets, so their terms count in full, as in HiGHS.");
    }
    var hessian = row == null ? program.hessian : row.hessian();
    for (int k = 0; k < listed.size(); k++) {
      hessian.addProduct(
          listed.row(k), listed.column(k), (halved ? 1 : 2) * sign * listed.value(k));
    }
  }

  private static boolean isTwo(Token token) {
    return token.kind() == Kind.NUMBER && token.value() == 2;
  }

  /** The index of its column. */
  int variable(Token name) {
    int known = name.kind() == Kind.WORD ? program.indexOf(name.text()) : -1;
    if (known >= 0) {
      return known;
    }
    if (name.kind() != Kind.WORD || LpTokens.isNumber(name) || name.isWord("nan")) {
      throw tokens.expected("a variable", name);
    }
    if (LIKE_ARITHMETIC.matcher(name.text()).matches()) {
      cursor.notes.add(
          name.line(), "by the format's rules, all of %s is one variable's name.", name.text());
    }
    return program.column(name.text()).index;
  }
}
