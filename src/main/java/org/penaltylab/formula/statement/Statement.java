package org.penaltylab.formula.statement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Condition;
import org.penaltylab.formula.DoubtfulNames;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.formula.Parser;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Token;
import org.penaltylab.formula.Tokens;
import org.penaltylab.formula.TypedSets;
import org.penaltylab.formula.Variables;
import org.penaltylab.model.Assumptions;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Chain;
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

  /** Whether a formula has used the variables' names, which then stay. */
  private final boolean hasTypedPart;

  private record Open(Expr objective, Chain<Condition> conditions, Set<String> names) {}

  private Statement(
      Map<String, Double> parameters,
      @Nullable Open open,
      Variables variables,
      Objective objective,
      Intersection sets,
      boolean hasTypedPart) {
    this.parameters = parameters;
    this.open = open;
    this.variables = variables;
    this.hasTypedPart = hasTypedPart;
    this.model = new Model(objective, sets, variables.names(), Optional.empty(), Assumptions.NONE);
  }

  public static Statement minimizing(Objective objective) {
    int dimension = Require.present(objective, "The objective").dimension();
    var none = new Intersection(dimension, List.of());
    return new Statement(Map.of(), null, Variables.numbered(dimension), objective, none, false);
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
    var open = new Open(objective, Chain.of(List.of()), names);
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
    var sets = new Intersection(variables.dimension(), sets(open.conditions.toList(), variables));
    return new Statement(parameters, open, variables, objective, sets, true);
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
      boolean nameless = model.objective().latex().isEmpty() && !hasTypedPart;
      Variables chosen = nameless ? Variables.conventional(model.dimension(), names) : variables;
      return with(null, chosen, sets(added, chosen));
    }
    names.addAll(open.names);
    DoubtfulNames.refuse(expressions, names, parameters.keySet());
    boolean same = names.equals(open.names);
    var wider = new Open(open.objective, open.conditions.plus(added), same ? open.names : names);
    return same
        ? with(wider, variables, sets(added, variables))
        : build(parameters, wider, Variables.named(names));
  }

  /**
   * With built sets. Formulas beside them name every coordinate, or use only x1 to xd. The columns
   * of a file are tied to the variables or features by name.
   */
  public Statement subjectTo(Constraints... constraints) {
    List<Constraints> added = new ArrayList<>();
    for (Constraints set : Require.present(constraints, "constraints")) {
      added.add(Require.present(set, "A constraint"));
    }
    if (added.isEmpty()) {
      return this;
    }
    // A file that names only known variables fits any dimension, and so does not fix it.
    Constraints fixing =
        added.stream().filter(set -> !NamedColumns.allFit(set, variables)).findFirst().orElse(null);
    if (open == null || fixing == null || open.names.size() == fixing.dimension()) {
      return withBuilt(added);
    }
    Variables numbered = Variables.numbered(fixing.dimension());
    if (!open.names.stream().allMatch(numbered::has)) {
      NamedColumns.refusePartial(fixing, variables);
      throw new IllegalArgumentException(
          ("The formulas have %s variables (%s), but the constraint \"%s\" has dimension %s."
                  + " Name every coordinate in them, or call the coordinates %s.")
              .formatted(open.names.size(), variables, fixing, numbered.dimension(), numbered));
    }
    return build(parameters, open, numbered).withBuilt(added);
  }

  private Statement withBuilt(List<Constraints> added) {
    List<String> features = model.objective().featureNames();
    return with(
        null,
        variables,
        added.stream().map(set -> NamedColumns.tied(set, features, variables)).toList());
  }

  private Statement with(@Nullable Open typed, Variables chosen, List<Constraints> added) {
    boolean anyTyped = hasTypedPart || added.stream().anyMatch(set -> set.latex().isPresent());
    return new Statement(
        parameters, typed, chosen, model.objective(), model.sets().plus(added), anyTyped);
  }

  /** The problem, without a search box or assumptions. */
  public Model model() {
    return model;
  }
}
