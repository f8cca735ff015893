package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.penaltylab.model.Assumptions;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Require;

/**
 * An objective and its constraints, each typed or built. Immutable. While all is typed, the
 * variables are all the names used, in order, and a further constraint may add some. The first
 * built part fixes the dimension.
 */
public final class Statement {
  private final Map<String, Double> parameters;

  /** What was typed, for as long as a new name can still change the coordinates. */
  private final @Nullable Open open;

  private final Variables variables;
  private final Model model;

  private record Open(Expr objective, List<Condition> conditions, Set<String> names) {}

  private Statement(
      Map<String, Double> parameters,
      @Nullable Open open,
      Variables variables,
      Objective objective,
      List<Constraints> sets) {
    this.parameters = parameters;
    this.open = open;
    this.variables = variables;
    this.model =
        new Model(
            objective,
            new Intersection(variables.dimension(), sets),
            variables.names(),
            Optional.empty(),
            Assumptions.NONE);
  }

  public static Statement minimizing(Objective objective) {
    int dimension = Require.present(objective, "The objective").dimension();
    return new Statement(Map.of(), null, Variables.numbered(dimension), objective, List.of());
  }

  public static Statement minimizing(String formula) {
    return minimizing(formula, Map.of());
  }

  /** The parameters are named numbers, for the objective and for all typed constraints. */
  public static Statement minimizing(String formula, Map<String, Double> parameters) {
    Map<String, Double> standard = new HashMap<>();
    Require.present(parameters, "parameters")
        .forEach(
            (name, value) ->
                standard.put(
                    parameterName(Place.startOf(Require.present(name, "A parameter's name"))),
                    Require.finite(Require.present(value, name), "The parameter " + name)));
    return minimizing(Place.startOf(Require.present(formula, "The formula")), standard);
  }

  static Statement minimizing(Place formula, Map<String, Double> parameters) {
    Expr objective = Parser.expression(formula, parameters);
    Set<String> names = Variables.namesIn(List.of(objective));
    DoubtfulNames.refuse(List.of(objective), names, parameters.keySet());
    var open = new Open(objective, List.of(), names);
    // A constant objective has no variable until a constraint brings one.
    return build(
        Map.copyOf(parameters), open, Variables.named(names.isEmpty() ? Set.of("x") : names));
  }

  private static String parameterName(Place start) {
    var tokens = new Tokens(start);
    Token name = tokens.next();
    if (name.kind() != Token.Kind.NAME
        || Parser.isFunction(name.text())
        || tokens.peek().kind() != Token.Kind.END) {
      throw start.error("This cannot name a parameter.", "Use a name such as a, r2 or theta.");
    }
    return name.text();
  }

  private static Statement build(Map<String, Double> parameters, Open open, Variables variables) {
    Objective objective = FormulaObjective.of(open.objective, variables);
    return new Statement(parameters, open, variables, objective, sets(open.conditions, variables));
  }

  private static List<Constraints> sets(List<Condition> conditions, Variables variables) {
    var maker = new TypedSets(variables);
    return conditions.stream().flatMap(condition -> maker.of(condition).stream()).toList();
  }

  /** With typed constraints. Beside a built objective their variables are x1 to xd, or x, y, z. */
  public Statement subjectTo(String... constraints) {
    return subjectTo(
        Arrays.stream(Require.present(constraints, "constraints"))
            .map(text -> Place.startOf(Require.present(text, "A constraint")))
            .toList());
  }

  Statement subjectTo(List<Place> constraints) {
    List<Condition> added = constraints.stream().map(c -> Condition.parse(c, parameters)).toList();
    List<Expr> expressions = added.stream().flatMap(c -> c.expressions().stream()).toList();
    Set<String> names = Variables.namesIn(expressions);
    if (open == null) {
      boolean nameless =
          model.objective().latex().isEmpty()
              && model.sets().families().stream().allMatch(set -> set.latex().isEmpty());
      Variables chosen = nameless ? Variables.conventional(model.dimension(), names) : variables;
      return with(null, chosen, sets(added, chosen));
    }
    names.addAll(open.names);
    DoubtfulNames.refuse(expressions, names, parameters.keySet());
    var wider = new Open(open.objective, joined(open.conditions, added), names);
    return names.equals(open.names)
        ? with(wider, variables, sets(added, variables))
        : build(parameters, wider, Variables.named(names));
  }

  /** With built sets. Formulas beside them name every coordinate, or use only x1 to xd. */
  public Statement subjectTo(Constraints... constraints) {
    List<Constraints> added = new ArrayList<>();
    for (Constraints set : Require.present(constraints, "constraints")) {
      added.add(Require.present(set, "A constraint"));
    }
    if (added.isEmpty()) {
      return this;
    }
    if (open == null || open.names.size() == added.get(0).dimension()) {
      return with(null, variables, added);
    }
    Variables numbered = Variables.numbered(added.get(0).dimension());
    if (!open.names.stream().allMatch(numbered::has)) {
      throw new IllegalArgumentException(
          ("The formulas have %s variables (%s), but the constraint \"%s\" has dimension %s."
                  + " Name every coordinate in them, or call the coordinates %s.")
              .formatted(
                  open.names.size(), variables, added.get(0), numbered.dimension(), numbered));
    }
    return build(parameters, open, numbered).with(null, numbered, added);
  }

  private Statement with(@Nullable Open typed, Variables chosen, List<Constraints> added) {
    return new Statement(
        parameters, typed, chosen, model.objective(), joined(model.sets().families(), added));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** The problem, without a search box or assumptions. */
  public Model model() {
    return model;
  }
}
