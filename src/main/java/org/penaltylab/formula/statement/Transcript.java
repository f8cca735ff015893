package org.penaltylab.formula.statement;

import static org.penaltylab.formula.syntax.LatexNotation.SOURCE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.penaltylab.formula.arrays.Data;
import org.penaltylab.formula.arrays.Variables;
import org.penaltylab.formula.syntax.LatexNotation;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.model.SearchBox;

/** A typed problem as LaTeX that is read again as the same problem. Nothing is cut or rounded. */
final class Transcript {
  private static final String REALS = "\\mathbb{R}";

  private final List<String> lines = new ArrayList<>();

  private Transcript() {}

  static String of(Formulas formulas, Variables variables, Data data, Optional<SearchBox> box) {
    var transcript = new Transcript();
    List<Node> constraints =
        formulas.constraints().toList().stream().filter(line -> !line.is(Kind.SPACE)).toList();
    transcript.add(
        formulas.maximized() ? "maximize" : "minimize", List.of(SOURCE.of(formulas.objective())));
    transcript.add("over", spaces(variables));
    transcript.add("subject to", constraints.stream().map(SOURCE::of).toList());
    // The value of a number stands in its place, except in a subscript.
    Set<String> lowered = new HashSet<>();
    Stream.of(List.of(formulas.objective()), constraints, data.definitions())
        .flatMap(List::stream)
        .forEach(
            formula ->
                formula.walk(
                    node -> lowered.add(node.is(Kind.NAME) ? node.text().substring(1) : "")));
    transcript.add(
        "where",
        data.definitions().stream()
            .filter(definition -> isNeeded(definition.child(0).text(), data, lowered))
            .map(SOURCE::of)
            .toList());
    box.ifPresent(
        cube ->
            transcript.add(
                "search in", List.of("[%s, %s]".formatted(number(cube.lo()), number(cube.hi())))));
    return "\\begin{aligned}\n" + String.join(" \\\\\n", transcript.lines) + "\n\\end{aligned}";
  }

  private static boolean isNeeded(String name, Data data, Set<String> lowered) {
    return !data.vocabulary().numbers().containsKey(name)
        || lowered.stream()
            .anyMatch(rest -> rest.length() <= "_ij".length() && rest.contains(name));
  }

  private static String number(double value) {
    return SOURCE.number(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }

  private void add(String keyword, List<String> rows) {
    for (int k = 0; k < rows.size(); k++) {
      lines.add("& " + LatexNotation.text(k == 0 ? keyword : "") + " && " + rows.get(k));
    }
  }

  /** A vector that counts from 0 has no declaration, and takes its size from its indices again. */
  private static List<String> spaces(Variables variables) {
    List<String> spaces = new ArrayList<>();
    List<String> names =
        variables.scalars().stream().map(name -> SOURCE.name(Name.of(name))).toList();
    if (!names.isEmpty()) {
      spaces.add(
          names.size() == 1
              ? names.get(0) + " \\in " + REALS
              : "(%s) \\in %s^{%s}".formatted(String.join(", ", names), REALS, names.size()));
    }
    variables
        .arrays()
        .forEach(
            (name, size) ->
                spaces.add(
                    "%s \\in %s^{%s}"
                        .formatted(
                            SOURCE.name(Name.of(name)),
                            REALS,
                            size.rows()
                                + (size.columns() > 1 ? " \\times " + size.columns() : ""))));
    return spaces.isEmpty() ? spaces : List.of(String.join(",\\; ", spaces));
  }
}
