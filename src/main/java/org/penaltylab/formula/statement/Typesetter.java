package org.penaltylab.formula.statement;

import static org.penaltylab.formula.LatexNotation.LATEX;
import static org.penaltylab.formula.TextNotation.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.formula.LatexNotation;
import org.penaltylab.formula.Notation;
import org.penaltylab.formula.Variables;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.Term;
import org.penaltylab.work.Numbers;

/** A whole problem as LaTeX, as plain text, or as HTML that needs no script. */
public final class Typesetter {
  private static final int MOST_FAMILIES = 12;

  /** One line of the problem: "minimize", "subject to" or nothing, and what follows it. */
  private record Line(String lead, String text, String latex) {}

  private Typesetter() {}

  /** An {@code aligned} environment for math mode, without the dollar signs. */
  public static String latex(Model model) {
    return lines(model).stream()
        .map(line -> "& " + LatexNotation.text(line.lead) + " && " + line.latex)
        .collect(Collectors.joining(" \\\\\n", "\\begin{aligned}\n", "\n\\end{aligned}"));
  }

  public static String text(Model model) {
    return lines(model).stream()
        .map(line -> "%-12s%s".formatted(line.lead, line.text))
        .collect(Collectors.joining("\n"));
  }

  public static String html(Model model) {
    String cell = "<td style=\"text-align:left;padding:0.15em 0.6em;border:none\">";
    return lines(model).stream()
        .map(line -> cell + line.lead + "</td>" + cell + escaped(line.text) + "</td>")
        .map(cells -> "<tr style=\"background:none\">" + cells + "</tr>")
        .collect(
            Collectors.joining(
                "",
                "<table class=\"tex2jax_ignore mathjax_ignore\" style=\"margin-left:0;border:none;"
                    + "font-family:'STIX Two Text',Cambria,'DejaVu Serif',serif;font-size:1.1em\">",
                "</table>"));
  }

  /** A dollar or a backslash stands in an element of its own, where it starts no mathematics. */
  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("$", "<span>&#36;</span>")
        .replace("\\", "<span>&#92;</span>");
  }

  private static List<Line> lines(Model model) {
    List<Line> lines = new ArrayList<>();
    lines.add(line("minimize", model.objective()));
    lines.add(space(model));
    List<Constraints> families = model.sets().families();
    int shown = families.size() > MOST_FAMILIES ? MOST_FAMILIES - 2 : families.size();
    for (int k = 0; k < shown; k++) {
      lines.add(line(k == 0 ? "subject to" : "", families.get(k)));
    }
    if (shown < families.size()) {
      long hidden = model.sets().count() - model.sets().offset(shown);
      String more = "and " + Numbers.count(hidden) + " more sets";
      lines.add(new Line("", more, LatexNotation.text(more)));
    }
    model
        .searchBox()
        .ifPresent(
            box -> {
              String lo = Numbers.text(box.lo(), 6);
              String hi = Numbers.text(box.hi(), 6);
              lines.add(
                  new Line(
                      "search in",
                      cube(TEXT, lo, hi, model.dimension()),
                      cube(LATEX, lo, hi, model.dimension())));
            });
    return lines;
  }

  private static Line line(String lead, Term term) {
    return new Line(lead, term.name(), BuiltLatex.of(term));
  }

  /** The variables in their order, which is that of a solution's entries. */
  private static Line space(Model model) {
    return new Line("over", space(TEXT, "ℝ", model), space(LATEX, "\\mathbb{R}", model));
  }

  private static String space(Notation notation, String reals, Model model) {
    List<String> names = new ArrayList<>();
    model.variables().forEach(name -> names.add(notation.name(Variables.Name.of(name))));
    if (names.size() > 8) {
      names.subList(3, names.size() - 1).clear();
      names.add(3, notation.sign("..."));
    }
    String point =
        names.size() > 1
            ? "(" + String.join(", ", names) + ")"
            : names.isEmpty() ? "x" : names.get(0);
    return point + notation.sign("in") + raised(notation, reals, model.dimension());
  }

  private static String cube(Notation notation, String lo, String hi, int dimension) {
    return raised(
        notation, "[" + notation.number(lo) + ", " + notation.number(hi) + "]", dimension);
  }

  private static String raised(Notation notation, String base, int dimension) {
    return dimension == 1 ? base : notation.power(base, String.valueOf(dimension), true);
  }
}
