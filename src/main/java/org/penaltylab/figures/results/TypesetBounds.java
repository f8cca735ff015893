package org.penaltylab.figures.results;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Hypothesis;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Side;

/** Bounds laid out as the paper's Table 1: each quantity between its lower and upper bounds. */
public final class TypesetBounds {
  /** The paper's marks where it has them. The hypotheses left out stand in the key's last line. */
  private static final List<Mark> MARKS =
      List.of(
          new Mark(Hypothesis.SMOOTH, "∗", "\\ast", "f\\ L\\text{-smooth}"),
          new Mark(Hypothesis.CONVEX, "†", "\\dagger", "\\text{convex}"),
          new Mark(Hypothesis.STRONGLY_CONVEX, "‡", "\\ddagger", "\\text{strongly convex}"),
          new Mark(
              Hypothesis.CONVEX_WITH_CORNERS,
              "c",
              "\\mathrm{c}",
              "\\text{convex, corners allowed}"),
          new Mark(Hypothesis.POSITIVE_MU, "d", "\\mathrm{d}", "\\mu>0"),
          new Mark(Hypothesis.MULTIPLIERS, "e", "\\mathrm{e}", "\\text{multipliers exist}"),
          new Mark(
              Hypothesis.CONVEX_AS_WRITTEN,
              "f",
              "\\mathrm{f}",
              "f\\text{ and each }g_j\\text{ convex}"),
          new Mark(Hypothesis.PENALTY_MULTIPLIERS, "g", "\\mathrm{g}", "\\text{multipliers exist}"),
          new Mark(Hypothesis.LAMBDA_ABOVE_THRESHOLD, "h", "\\mathrm{h}", "\\lambda>\\lambda^*"),
          new Mark(Hypothesis.LAMBDA_FROM_2L_OVER_GAMMA, "§", "\\S", "\\lambda\\ge 2L/\\gamma"),
          new Mark(Hypothesis.LAMBDA_ABOVE_L_OVER_GAMMA, "a", "\\mathrm{a}", "\\lambda>L/\\gamma"),
          new Mark(Hypothesis.SMALL_EPSILON, "b", "\\mathrm{b}", "\\varepsilon\\le\\varepsilon_0"));

  private static final String ALWAYS =
      "A bound with γ needs γ > 0, and one with Δ needs f bounded below.";

  private static final String ALWAYS_LATEX =
      "\\text{A bound with }\\gamma\\text{ needs }\\gamma>0"
          + "\\text{, and one with }\\Delta\\text{ needs }f\\text{ bounded below.}";

  private record Mark(Hypothesis hypothesis, String text, String latex, String meaning) {}

  private final List<Bound> bounds;
  private final boolean inexact;

  public TypesetBounds(List<Bound> bounds) {
    this.bounds = List.copyOf(bounds);
    inexact = bounds.stream().allMatch(Bound::isInexact);
  }

  /** An array for math mode; it needs amsmath. */
  public String latex() {
    var rows = new StringBuilder("\\begin{array}{r|c|l}\n");
    rows.append("\\text{lower bounds} & \\text{quantity} & \\text{upper bounds} \\\\ \\hline\n");
    for (Quantity quantity : quantities()) {
      String name = inexact ? quantity.latex().replace("x_\\lambda", "x") : quantity.latex();
      rows.append(
          "%s & %s & %s \\\\ \\hline\n"
              .formatted(latex(quantity, Side.LOWER), name, latex(quantity, Side.UPPER)));
    }
    String key =
        marksUsed()
            .map(mark -> "%s\\;\\; %s".formatted(mark.latex(), mark.meaning()))
            .collect(Collectors.joining(" \\qquad "));
    return "\\begin{array}{c}\n%s\\end{array} \\\\\n%s \\\\\n%s\n\\end{array}"
        .formatted(rows, key, ALWAYS_LATEX);
  }

  private String latex(Quantity quantity, Side side) {
    return on(quantity, side)
        .map(
            bound ->
                "\\displaystyle %s \\quad \\text{[%s]}^{%s}"
                    .formatted(bound.latex(), bound.label(), marks(bound, Mark::latex, "\\,")))
        .collect(
            Collectors.joining(
                " \\\\ ",
                side == Side.LOWER ? "\\begin{array}{r}" : "\\begin{array}{l}",
                "\\end{array}"));
  }

  public String html() {
    List<List<String>> rows =
        quantities().stream()
            .map(
                quantity ->
                    List.of(
                        html(quantity, Side.LOWER),
                        ReportHtml.unbroken(ReportHtml.math(quantity.text(inexact))),
                        html(quantity, Side.UPPER)))
            .toList();
    String key =
        marksUsed()
            .map(
                mark ->
                    "<sup>%s</sup> %s. "
                        .formatted(mark.text(), Escape.html(mark.hypothesis().toString())))
            .collect(Collectors.joining());
    return ReportHtml.table(List.of("lower bounds", "quantity", "upper bounds"), rows)
        + "<p><small>%s</small></p>".formatted(key + Escape.html(ALWAYS));
  }

  private String html(Quantity quantity, Side side) {
    return on(quantity, side)
        .map(
            bound ->
                "%s &ensp;<small>%s<sup>%s</sup></small>"
                    .formatted(
                        ReportHtml.math(bound.text()), bound.label(), marks(bound, Mark::text, "")))
        .collect(Collectors.joining("<br>"));
  }

  private List<Quantity> quantities() {
    return bounds.stream().map(Bound::quantity).distinct().sorted().toList();
  }

  private Stream<Bound> on(Quantity quantity, Side side) {
    return bounds.stream().filter(bound -> bound.quantity() == quantity && bound.side() == side);
  }

  private Stream<Mark> marksUsed() {
    return MARKS.stream()
        .filter(mark -> bounds.stream().anyMatch(b -> b.hypotheses().contains(mark.hypothesis())));
  }

  private static String marks(Bound bound, Function<Mark, String> form, String separator) {
    return MARKS.stream()
        .filter(mark -> bound.hypotheses().contains(mark.hypothesis()))
        .map(form)
        .collect(Collectors.joining(separator));
  }
}
