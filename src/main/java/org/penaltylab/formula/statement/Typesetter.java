package org.penaltylab.formula.statement;

import static org.penaltylab.formula.syntax.LatexNotation.LATEX;
import static org.penaltylab.formula.syntax.TextNotation.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.syntax.LatexNotation;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Notation;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Term;
import org.penaltylab.work.Numbers;

/** A whole problem as LaTeX, as plain text, or as HTML that needs no script. */
public final class Typesetter {
  private static final int MOST_FAMILIES = 12;
  private static final Pattern TYPED_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\w'′]*");
  private static final Pattern ROW_OF_A_NOTE =
      Pattern.compile(".{1,80}(?: |$)|.{80}", Pattern.DOTALL);
  private static final Pattern MEMBER = Pattern.compile(" \\[[^\\[]*]$");

  /** One line of the problem: "minimize", "subject to" or nothing, and what follows it. */
  private record Line(String lead, String text, String latex) {}

  private record Group(Constraints first, String name, long count) {
    boolean isTypedFamily() {
      return count > 1 && first.latex().isPresent();
    }

    Line line(String lead) {
      String sets = Numbers.count(count) + " sets";
      return isTypedFamily()
          ? new Line(lead, name + TEXT.remark(sets), BuiltLatex.of(first) + LATEX.remark(sets))
          : Typesetter.line(lead, first);
    }
  }

  private Typesetter() {}

  /** An {@code aligned} environment for math mode, without the dollar signs. */
  public static String latex(Model model) {
    return lines(model).stream()
        .map(line -> "& " + LatexNotation.text(line.lead) + " && " + line.latex)
        .collect(Collectors.joining(" \\\\\n", "\\begin{aligned}\n", "\n\\end{aligned}"));
  }

  /** The whole of a problem that is all typed, which can be read again; else as it is shown. */
  public static String latex(Statement statement, Model model) {
    return statement.transcript(model.searchBox()).orElseGet(() -> latex(model));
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
    Objective f = model.objective();
    lines.add(line(f.maximized().isPresent() ? "maximize" : "minimize", f.maximized().orElse(f)));
    lines.add(space(model));
    List<Group> groups = groups(model.sets().families());
    int shown = groups.size() > MOST_FAMILIES ? MOST_FAMILIES - 2 : groups.size();
    long hidden = model.sets().count();
    for (Group group : groups.subList(0, shown)) {
      lines.add(group.line(lines.size() == 2 ? "subject to" : ""));
      hidden -= group.count;
    }
    if (hidden > 0) {
      lines.add(words("and " + Numbers.count(hidden) + " more sets"));
    }
    if (groups.size() > 1 && groups.stream().anyMatch(Group::isTypedFamily)) {
      lines.add(words("m = " + Numbers.count(model.sets().count()) + " sets in all"));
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
    Notes.shown(model.notes()).forEach(note -> lines.add(note(note)));
    return lines;
  }

  /** Mathematics does not wrap, so a long note is broken between its words. */
  private static Line note(String text) {
    String rows =
        ROW_OF_A_NOTE
            .matcher(text)
            .results()
            .map(row -> LatexNotation.text(row.group().strip()))
            .collect(Collectors.joining(" \\\\\n& && "));
    return new Line("note", text, rows);
  }

  private static Line words(String text) {
    return new Line("", text, LatexNotation.text(text));
  }

  /** The sets of one typed constraint, whose names differ only in their last brackets. */
  private static List<Group> groups(List<Constraints> families) {
    List<Group> groups = new ArrayList<>();
    for (Constraints family : families) {
      Group last = groups.isEmpty() ? null : groups.get(groups.size() - 1);
      String shared = MEMBER.matcher(family.name()).replaceFirst("");
      if (last != null
          && family.latex().isPresent()
          && family.latex().equals(last.first.latex())
          && !family.name().equals(last.first.name())
          && last.first.name().startsWith(shared + " [")) {
        groups.set(groups.size() - 1, new Group(last.first, shared, last.count + family.count()));
      } else {
        groups.add(new Group(family, family.name(), family.count()));
      }
    }
    return groups;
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
    List<String> all = model.variables();
    for (int k = 0; k < all.size(); k = k == 8 ? Math.max(9, all.size() - 1) : k + 1) {
      names.add(name(notation, all.get(k)));
    }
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

  /** A file's names may hold any character, and are then shown as they are. */
  private static String name(Notation notation, String name) {
    if (TYPED_NAME.matcher(name).matches()) {
      return notation.name(Name.of(name));
    }
    return notation == LATEX ? LatexNotation.text(name) : name;
  }

  private static String cube(Notation notation, String lo, String hi, int dimension) {
    return raised(
        notation, "[" + notation.number(lo) + ", " + notation.number(hi) + "]", dimension);
  }

  private static String raised(Notation notation, String base, int dimension) {
    return dimension == 1 ? base : notation.power(base, String.valueOf(dimension), true);
  }
}
