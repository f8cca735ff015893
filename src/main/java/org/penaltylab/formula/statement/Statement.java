package org.penaltylab.formula.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Data;
import org.penaltylab.formula.arrays.Expansion;
import org.penaltylab.formula.arrays.Reading;
import org.penaltylab.formula.arrays.Variables;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.grammar.Parser;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.sets.TypedSets;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.model.Assumptions;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SearchBox;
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
  private final @Nullable Formulas open;

  /** None while no formula has named one, or the size of the only one is not known. */
  private final Variables variables;

  private final Model model;

  /** Whether a formula has used the variables' names, which then stay. */
  private final boolean hasTypedPart;

  /** The objective, if it is typed. */
  private final @Nullable TypedGoal goal;

  private final Noted noted;

  /**
   * Its notes, by when they are found. Those on the spelling stay; a further constraint can settle
   * a name, or change a size.
   */
  private record Noted(List<String> spelling, List<String> names, List<String> sizes) {
    static final Noted NOTHING = new Noted(List.of(), List.of(), List.of());

    List<String> all() {
      return Stream.of(spelling, names, sizes).flatMap(List::stream).toList();
    }

    Noted plus(List<String> moreSpelling, List<String> moreSizes) {
      return new Noted(joined(spelling, moreSpelling), names, joined(sizes, moreSizes));
    }

    private static List<String> joined(List<String> first, List<String> second) {
      return second.isEmpty() ? first : Stream.concat(first.stream(), second.stream()).toList();
    }
  }

  private Statement(
      Data data,
      @Nullable Formulas open,
      Variables variables,
      Objective objective,
      Intersection sets,
      boolean hasTypedPart,
      @Nullable TypedGoal goal,
      Noted noted) {
    this.goal = goal;
    this.noted = noted;
    this.data = data;
    this.open = open;
    this.variables = variables;
    this.hasTypedPart = hasTypedPart;
    this.model =
        new Model(objective, sets, orX(variables).names(), Optional.empty(), Assumptions.NONE)
            .noting(noted.all());
  }

  /** A constant objective has no variable until a constraint brings one. */
  private static Variables orX(Variables variables) {
    return variables.dimension() == 0 ? Variables.named(Set.of("x")) : variables;
  }

  public static Statement minimizing(Objective objective) {
    int dimension = Require.present(objective, "The objective").dimension();
    var none = new Intersection(dimension, List.of());
    return new Statement(
        Data.NONE,
        null,
        Variables.numbered(dimension),
        objective,
        none,
        false,
        null,
        Noted.NOTHING);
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
    var notes = new Notes();
    Parser parser = parser(Require.present(formula, "The formula"), data, notes);
    List<Token> naming = parser.naming();
    return read(
            data, new Formulas(naming, parser.whole(), maximized, Chain.of(List.of())), List.of())
        .noting(notes);
  }

  private static Parser parser(String formula, Data data, Notes notes) {
    return new Parser(Lexer.formula(formula), data.vocabulary(), notes);
  }

  /** A whole problem, in which every size has to be known. */
  static Statement of(Data data, Formulas open) {
    try {
      return build(
          data, open, Reading.open(data, open.objective(), open.constraints().toList()), List.of());
    } catch (Reading.SizeUnknown unknown) {
      throw unknown.refusal();
    }
  }

  /** A vector of unknown size is refused only when the objective is used, since more may follow. */
  private static Statement read(Data data, Formulas open, List<String> spelling) {
    try {
      return build(
          data, open, Reading.open(data, open.objective(), open.constraints().toList()), spelling);
    } catch (Reading.SizeUnknown unknown) {
      Objective waiting =
          TypedGoal.labelled(new UnsizedObjective(unknown.refusal()), open.objective());
      return new Statement(
          data,
          open,
          Variables.named(List.of()),
          waiting,
          new Intersection(1, List.of()),
          true,
          null,
          Noted.NOTHING.plus(spelling, List.of()));
    }
  }

  private static Statement build(Data data, Formulas open, Reading reading, List<String> spelling) {
    Expansion expansion = reading.expansion(orX(reading.variables()));
    int dimension = expansion.dimension();
    var goal = new TypedGoal(open, expansion.objective(reading.objective()), dimension);
    var sets = new Intersection(dimension, sets(reading.constraints(), expansion));
    var noted = new Noted(spelling, open.slips(reading), expansion.notes());
    return new Statement(
        data, open, reading.variables(), goal.objective(), sets, true, goal, noted);
  }

  private static List<Constraints> sets(List<Reading.Constraint> constraints, Expansion expansion) {
    return constraints.stream()
        .flatMap(constraint -> TypedSets.of(constraint, expansion).stream())
        .toList();
  }

  /** With typed constraints. Beside a built objective their variables are x1 to xd, or x, y, z. */
  public Statement subjectTo(String... constraints) {
    List<Node> added = new ArrayList<>();
    var notes = new Notes();
    for (String text : Require.present(constraints, "constraints")) {
      added.addAll(
          ConstraintParser.line(parser(Require.present(text, "A constraint"), data, notes)));
    }
    return subjectTo(added).noting(notes);
  }

  private Statement subjectTo(List<Node> added) {
    if (variables.has("T")) {
      added.replaceAll(Node::withVariableT);
    } else if (open != null
        && added.stream().anyMatch(line -> line.has(node -> node.is(Node.Kind.NAME, "T")))) {
      return read(data, open.plus(added).withVariableT(), noted.spelling);
    }
    if (open == null) {
      boolean nameless = model.objective().latex().isEmpty() && !hasTypedPart;
      return with(
          null, nameless ? Reading.conventional(model.dimension(), data, added) : variables, added);
    }
    Formulas wider = open.plus(added);
    if (variables.dimension() > 0
        && noted.names.isEmpty()
        && Reading.leaves(variables, data, added)) {
      return with(wider, variables, added);
    }
    return variables.dimension() == 0
        ? read(data, wider, noted.spelling)
        : reread(wider, added.size());
  }

  /** Keeps the sets that it has, unless the last constraints change the variables. */
  private Statement reread(Formulas wider, int added) {
    Reading reading;
    try {
      reading = Reading.open(data, wider.objective(), wider.constraints().toList());
    } catch (Reading.SizeUnknown unknown) {
      throw unknown.refusal();
    }
    if (!reading.variables().isSameAs(variables)) {
      return build(data, wider, reading, noted.spelling);
    }
    List<Reading.Constraint> all = reading.constraints();
    Expansion expansion = reading.expansion(variables);
    List<Constraints> sets = sets(all.subList(all.size() - added, all.size()), expansion);
    var settled = new Noted(noted.spelling, wider.slips(reading), noted.sizes);
    return plus(wider, variables, sets, settled.plus(List.of(), expansion.notes()));
  }

  private Statement with(@Nullable Formulas typed, Variables chosen, List<Node> added) {
    Variables named = chosen.alsoCalled(model.objective().featureNames());
    Reading reading = Reading.within(named, data, NO_OBJECTIVE, added);
    Expansion expansion = reading.expansion(named);
    List<Constraints> sets = sets(reading.constraints(), expansion);
    return plus(typed, chosen, sets, noted.plus(List.of(), expansion.notes()));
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
    Reading reading = Reading.within(numbered, data, open.objective(), open.constraints().toList());
    return build(data, open, reading, noted.spelling).withBuilt(added);
  }

  private Statement withBuilt(List<Constraints> added) {
    List<String> features = model.objective().featureNames();
    return plus(
        null,
        variables,
        added.stream().map(set -> NamedColumns.tied(set, features, variables)).toList(),
        noted);
  }

  private Statement plus(
      @Nullable Formulas typed, Variables chosen, List<Constraints> added, Noted all) {
    boolean anyTyped = hasTypedPart || added.stream().anyMatch(set -> set.latex().isPresent());
    Intersection sets = model.sets().plus(added);
    return new Statement(data, typed, chosen, model.objective(), sets, anyTyped, goal, all);
  }

  /**
   * Its model, with whatever the user has added, in a form that has the same x*. √(xy) is not
   * concave, but under x, y ≥ 0 it is √x √y, which is. F_λ looks outside the sets, and keeps f.
   */
  public Model onItsSets(Model given) {
    return goal == null || given.hasConvexObjective()
        ? given
        : goal.convexOn(given.sets())
            .map(
                f ->
                    new Model(
                        f,
                        given.sets(),
                        given.variables(),
                        given.searchBox(),
                        given.assumptions(),
                        given.start(),
                        given.textNotes()))
            .orElse(given);
  }

  /** With notes on the spelling of its text. */
  Statement noting(Notes notes) {
    return new Statement(
        data,
        open,
        variables,
        model.objective(),
        model.sets(),
        hasTypedPart,
        goal,
        noted.plus(notes.lines(), List.of()));
  }

  /** The notes that do not depend on what the names stand for. */
  public List<String> notesOnSpelling() {
    return noted.spelling;
  }

  /** Its LaTeX in full, if all of it is typed. */
  Optional<String> transcript(Optional<SearchBox> box) {
    return Optional.ofNullable(open).map(typed -> Transcript.of(typed, variables, data, box));
  }

  /** The same built objective over these variables, in this order, and these sets. */
  public Statement over(List<String> names, List<Constraints> sets) {
    return new Statement(
        data,
        null,
        Variables.inOrder(names),
        model.objective(),
        model.sets().plus(sets),
        true,
        null,
        noted);
  }

  /** The problem, without a search box or assumptions. */
  public Model model() {
    return model;
  }
}
