package org.penaltylab.formula.statement;

import static org.penaltylab.formula.syntax.LatexNotation.LATEX;
import static org.penaltylab.formula.syntax.TextNotation.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Data;
import org.penaltylab.formula.arrays.Expansion;
import org.penaltylab.formula.arrays.Reading;
import org.penaltylab.formula.arrays.Variables;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.grammar.Parser;
import org.penaltylab.formula.sets.TypedObjective;
import org.penaltylab.formula.sets.TypedSets;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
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
  private static final Node NO_OBJECTIVE = Node.number(Place.startOf(""), 0);

  private final Data data;

  /** What was typed, for as long as a new name can still change the coordinates. */
  private final @Nullable Open open;

  /** None while no formula has named one, or the size of the only one is not known. */
  private final Variables variables;

  private final Model model;

  /** Whether a formula has used the variables' names, which then stay. */
  private final boolean hasTypedPart;

  private record Open(Node objective, boolean maximized, Chain<Node> constraints) {
    Open plus(List<Node> added) {
      return new Open(objective, maximized, constraints.plus(added));
    }

    Open withVariableT() {
      List<Node> read = constraints.toList().stream().map(Node::withVariableT).toList();
      return new Open(objective.withVariableT(), maximized, Chain.of(read));
    }
  }

  private Statement(
      Data data,
      @Nullable Open open,
      Variables variables,
      Objective objective,
      Intersection sets,
      boolean hasTypedPart) {
    this.data = data;
    this.open = open;
    this.variables = variables;
    this.hasTypedPart = hasTypedPart;
    this.model =
        new Model(objective, sets, orX(variables).names(), Optional.empty(), Assumptions.NONE);
  }

  /** A constant objective has no variable until a constraint brings one. */
  private static Variables orX(Variables variables) {
    return variables.dimension() == 0 ? Variables.named(Set.of("x")) : variables;
  }

  public static Statement minimizing(Objective objective) {
    int dimension = Require.present(objective, "The objective").dimension();
    var none = new Intersection(dimension, List.of());
    return new Statement(Data.NONE, null, Variables.numbered(dimension), objective, none, false);
  }

  /** Minimises −f, which remembers f. */
  public static Statement maximizing(Objective objective) {
    Objective negated = NegatedObjective.of(Require.present(objective, "The objective"));
    return minimizing(negated.named("−(" + objective.name() + ")").asNegationOf(objective));
  }

  public static Statement minimizing(String formula) {
    return minimizing(formula, Map.of());
  }

  /** The data are for the objective and for all typed constraints. */
  public static Statement minimizing(String formula, Map<String, ?> data) {
    return typed(formula, data, false);
  }

  public static Statement maximizing(String formula, Map<String, ?> data) {
    return typed(formula, data, true);
  }

  private static Statement typed(String formula, Map<String, ?> given, boolean maximized) {
    Data data = Data.of(Require.present(given, "parameters"));
    Node objective = parser(Require.present(formula, "The formula"), data).objective();
    return read(data, new Open(objective, maximized, Chain.of(List.of())));
  }

  private static Parser parser(String formula, Data data) {
    return new Parser(Lexer.formula(formula), data.vocabulary());
  }

  /** A whole problem, in which every size has to be known. */
  static Statement of(Data data, Node objective, boolean maximized, List<Node> constraints) {
    try {
      var open = new Open(objective, maximized, Chain.of(constraints));
      return build(data, open, Reading.open(data, objective, constraints));
    } catch (Reading.SizeUnknown unknown) {
      throw unknown.refusal();
    }
  }

  /** A vector of unknown size is refused only when the objective is used, since more may follow. */
  private static Statement read(Data data, Open open) {
    try {
      return build(data, open, Reading.open(data, open.objective, open.constraints.toList()));
    } catch (Reading.SizeUnknown unknown) {
      Objective waiting = labelled(new UnsizedObjective(unknown.refusal()), open.objective);
      return new Statement(
          data, open, Variables.named(List.of()), waiting, new Intersection(1, List.of()), true);
    }
  }

  private static Statement build(Data data, Open open, Reading reading) {
    Expansion expansion = reading.expansion(orX(reading.variables()));
    int dimension = expansion.dimension();
    Expr f = expansion.objective(reading.objective());
    Objective objective = labelled(new TypedObjective(f, dimension), open.objective);
    if (open.maximized) {
      Place place = open.objective.place();
      Node minus =
          Node.joined(
              Node.Kind.SUM, place, List.of(open.objective), List.of(Token.sign("-", place)));
      objective =
          labelled(new TypedObjective(Algebra.negated(f), dimension), minus)
              .asNegationOf(objective);
    }
    var sets = new Intersection(dimension, sets(reading.constraints(), expansion));
    return new Statement(data, open, reading.variables(), objective, sets, true);
  }

  private static Objective labelled(Objective objective, Node formula) {
    return objective.typedAs(TEXT.of(formula), LATEX.of(formula));
  }

  private static List<Constraints> sets(List<Reading.Constraint> constraints, Expansion expansion) {
    return constraints.stream()
        .flatMap(constraint -> TypedSets.of(constraint, expansion).stream())
        .toList();
  }

  /** With typed constraints. Beside a built objective their variables are x1 to xd, or x, y, z. */
  public Statement subjectTo(String... constraints) {
    List<Node> added = new ArrayList<>();
    for (String text : Require.present(constraints, "constraints")) {
      added.addAll(ConstraintParser.line(parser(Require.present(text, "A constraint"), data)));
    }
    if (variables.has("T")) {
      added.replaceAll(Node::withVariableT);
    } else if (open != null
        && added.stream().anyMatch(line -> line.has(node -> node.is(Node.Kind.NAME, "T")))) {
      return read(data, open.plus(added).withVariableT());
    }
    if (open == null) {
      boolean nameless = model.objective().latex().isEmpty() && !hasTypedPart;
      return with(
          null, nameless ? Reading.conventional(model.dimension(), data, added) : variables, added);
    }
    Open wider = open.plus(added);
    if (variables.dimension() > 0 && Reading.leaves(variables, data, added)) {
      return with(wider, variables, added);
    }
    return variables.dimension() == 0 ? read(data, wider) : reread(wider, added.size());
  }

  /** Keeps the sets that it has, unless the last constraints change the variables. */
  private Statement reread(Open wider, int added) {
    Reading reading;
    try {
      reading = Reading.open(data, wider.objective, wider.constraints.toList());
    } catch (Reading.SizeUnknown unknown) {
      throw unknown.refusal();
    }
    if (!reading.variables().isSameAs(variables)) {
      return build(data, wider, reading);
    }
    List<Reading.Constraint> all = reading.constraints();
    return plus(
        wider,
        variables,
        sets(all.subList(all.size() - added, all.size()), reading.expansion(variables)));
  }

  private Statement with(@Nullable Open typed, Variables chosen, List<Node> added) {
    Variables named = chosen.alsoCalled(model.objective().featureNames());
    Reading reading = Reading.within(named, data, NO_OBJECTIVE, added);
    return plus(typed, chosen, sets(reading.constraints(), reading.expansion(named)));
  }

  /**
   * With built sets. Formulas beside them name every coordinate, or use only x and x1 to xd. The
   * columns of a file are tied to the variables or features by name.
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
    if (open == null || fixing == null || variables.dimension() == fixing.dimension()) {
      return withBuilt(added);
    }
    Variables numbered = Variables.numbered(fixing.dimension());
    if (!variables.names().stream().allMatch(numbered::has)) {
      NamedColumns.refusePartial(fixing, variables);
      throw new IllegalArgumentException(
          ("The formulas have %s variables (%s), but the constraint \"%s\" has dimension %s."
                  + " Name every coordinate in them, or call the coordinates %s.")
              .formatted(variables.dimension(), variables, fixing, numbered.dimension(), numbered));
    }
    Reading reading = Reading.within(numbered, data, open.objective, open.constraints.toList());
    return build(data, open, reading).withBuilt(added);
  }

  private Statement withBuilt(List<Constraints> added) {
    List<String> features = model.objective().featureNames();
    return plus(
        null,
        variables,
        added.stream().map(set -> NamedColumns.tied(set, features, variables)).toList());
  }

  private Statement plus(@Nullable Open typed, Variables chosen, List<Constraints> added) {
    boolean anyTyped = hasTypedPart || added.stream().anyMatch(set -> set.latex().isPresent());
    return new Statement(
        data, typed, chosen, model.objective(), model.sets().plus(added), anyTyped);
  }

  /** The same built objective over these variables, in this order, and these sets. */
  public Statement over(List<String> names, List<Constraints> sets) {
    return new Statement(
        data, null, Variables.inOrder(names), model.objective(), model.sets().plus(sets), true);
  }

  /** The problem, without a search box or assumptions. */
  public Model model() {
    return model;
  }
}
