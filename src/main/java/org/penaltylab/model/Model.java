package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A whole problem: minimise f over X.
 *
 * @param variables the names of the coordinates, if a formula gave them any; else empty
 * @param textNotes the guesses that were made in reading its formulas
 */
public record Model(
    Objective objective,
    Intersection sets,
    List<String> variables,
    Optional<SearchBox> searchBox,
    Assumptions assumptions,
    Start start,
    List<String> textNotes) {
  public Model {
    textNotes = List.copyOf(textNotes);
    variables = List.copyOf(variables);
  }

  /** A problem without a start. */
  public Model(
      Objective objective,
      Intersection sets,
      List<String> variables,
      Optional<SearchBox> searchBox,
      Assumptions assumptions) {
    this(objective, sets, variables, searchBox, assumptions, Start.ANYWHERE, List.of());
  }

  /** A problem without names, search box or assumptions. */
  public static Model of(Objective objective, List<Constraints> families) {
    return new Model(
        objective,
        new Intersection(objective.dimension(), families),
        List.of(),
        Optional.empty(),
        Assumptions.NONE);
  }

  public int dimension() {
    return objective.dimension();
  }

  /** Whether f is convex, by its form or on the user's word. */
  public boolean hasConvexObjective() {
    return assumptions.convex() || objective.convexity() == Convexity.CONVEX;
  }

  /** What had to be assumed in reading its formulas and files, in whole sentences. */
  public List<String> notes() {
    return Stream.concat(textNotes.stream(), sets.families().stream().flatMap(Model::notesOf))
        .distinct()
        .toList();
  }

  private static Stream<String> notesOf(Constraints set) {
    if (set instanceof Union union) {
      return union.parts().stream().flatMap(Model::notesOf);
    }
    return set instanceof Slabs slabs ? slabs.notes().stream() : Stream.empty();
  }

  /** F_λ(x) = f(x) + λh(x). */
  public double penalized(double lambda, double[] x) {
    return objective.value(x) + lambda * sets.penalty(x);
  }

  /** The same objective over other sets. */
  public Model over(List<Constraints> families) {
    return new Model(
        objective,
        new Intersection(dimension(), families),
        variables,
        searchBox,
        assumptions,
        start,
        textNotes);
  }

  /** The same objective over some of the sets, which are stored. */
  public Model overMembers(long[] chosen) {
    return over(Arrays.stream(chosen).mapToObj(sets::member).toList());
  }

  /** Another objective over other sets, with the same names, box and start. */
  public Model with(Objective f, Intersection others) {
    return new Model(f, others, variables, searchBox, assumptions, start, textNotes);
  }

  /** The problem whose solution is Πx. */
  public Model projecting(double[] x) {
    return new Model(new Distance(x), sets, variables, searchBox, Assumptions.NONE);
  }

  public Model searchingIn(SearchBox box) {
    return new Model(objective, sets, variables, Optional.of(box), assumptions, start, textNotes);
  }

  public Model assuming(Assumptions given) {
    return new Model(objective, sets, variables, searchBox, given, start, textNotes);
  }

  public Model starting(Start given) {
    return new Model(objective, sets, variables, searchBox, assumptions, given, textNotes);
  }

  public Model noting(List<String> given) {
    return new Model(objective, sets, variables, searchBox, assumptions, start, given);
  }
}
