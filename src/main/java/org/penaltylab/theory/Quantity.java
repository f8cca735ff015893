package org.penaltylab.theory;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.penaltylab.work.Api;

/** The six quantities of the paper's Table 1, in its order. */
@Api(since = "0.1")
public enum Quantity {
  OPT_GAP("opt_gap", "f* − Opt_λ", "f^* - \\mathrm{Opt}_\\lambda"),
  F_GAP("f_gap", "f* − f(x_λ)", "f^* - f(x_\\lambda)"),
  H("h", "h(x_λ)", "h(x_\\lambda)"),
  DIST_TO_OPT_SQ("dist_to_opt_sq", "‖x_λ − x*‖²", "\\|x_\\lambda - x^*\\|^2"),
  DIST_TO_SET_SQ("dist_to_set_sq", "‖x_λ − Πx_λ‖²", "\\|x_\\lambda - \\Pi x_\\lambda\\|^2"),
  PROJECTED_GAP("projected_gap", "f(Πx_λ) − f*", "f(\\Pi x_\\lambda) - f^*");

  private final String column;
  private final String text;
  private final String latex;

  Quantity(String column, String text, String latex) {
    this.column = column;
    this.text = text;
    this.latex = latex;
  }

  /** The quantity with this column name. */
  public static Quantity named(String column) {
    for (Quantity quantity : values()) {
      if (quantity.column.equals(column)) {
        return quantity;
      }
    }
    throw new IllegalArgumentException(
        "There is no quantity \"%s\". The six are %s."
            .formatted(
                column,
                Arrays.stream(values()).map(Quantity::column).collect(Collectors.joining(", "))));
  }

  /** The quantity that a symbol stands for, if it is one. */
  static Optional<Quantity> of(Symbol symbol) {
    return Arrays.stream(values()).filter(quantity -> quantity.symbol() == symbol).findFirst();
  }

  /** What stands for it in the formula of another quantity's bound. */
  Symbol symbol() {
    return Symbol.valueOf(name());
  }

  /** Its column in a sweep's table. */
  public String column() {
    return column;
  }

  public String text() {
    return text;
  }

  /** Its text; for an inexact solution, with x in place of x_λ. */
  public String text(boolean inexact) {
    return inexact ? text.replace("x_λ", "x") : text;
  }

  /** Whether it is made of squared distances, and so cannot be negative. */
  boolean isSquare() {
    return this == H || this == DIST_TO_OPT_SQ || this == DIST_TO_SET_SQ;
  }

  public String latex() {
    return latex;
  }
}
