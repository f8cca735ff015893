package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.theory.Constant;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Origin;
import org.penaltylab.theory.PathConstants;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.ProblemConstants;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Slope;
import org.penaltylab.work.Numbers;

/** What a reader has to know before trusting a study's curves and verdicts. */
final class Notes {
  /** γ(x_λ) has not levelled off while it falls faster than this power of λ. */
  private static final double FALLING = -0.25;

  private final PenaltyPath path;
  private final ProblemConstants constants;
  private final List<String> notes = new ArrayList<>();

  private Notes(PenaltyPath path, ProblemConstants constants) {
    this.path = path;
    this.constants = constants;
  }

  /** The notes that concern any measured points. */
  static List<String> ofPoints(PenaltyPath path, ProblemConstants constants) {
    var notes = new Notes(path, constants);
    notes.onPoints();
    return List.copyOf(notes.notes);
  }

  /** Those, and the ones that concern x_λ as λ varies. */
  static List<String> ofSweep(PenaltyPath path, ProblemConstants constants) {
    var notes = new Notes(path, constants);
    notes.onZeroGradient();
    notes.onPoints();
    notes.onFallingGamma();
    notes.onUniqueness();
    return List.copyOf(notes.notes);
  }

  private void onPoints() {
    if (path.model().objective().maximized().isPresent()) {
      notes.add("The objective is maximised, so every quantity and bound here speaks of −f.");
    }
    if (!path.complete()) {
      notes.add("Interrupted: only " + path.points().size() + " points were measured.");
    }
    if (constants.regularityFails()) {
      notes.add("γ = 0: " + constants.gamma().how() + ". No bound that needs γ applies.");
    }
    onFailures();
    onGivenGamma();
    onScope();
    path.model().sets().projectionCaveat().ifPresent(notes::add);
  }

  private void onZeroGradient() {
    boolean allZero =
        path.optimum().converged()
            && !path.gradientNorm().isSignal()
            && path.points().stream().allMatch(point -> point.penalized().converged())
            && path.points().stream()
                .flatMap(point -> point.values().values().stream())
                .noneMatch(Measured::isSignal);
    if (allZero && !constants.regularityFails()) {
      notes.add(
          (path.model().sets().count() == 0
                  ? "There is no set"
                  : "The unconstrained minimiser is feasible")
              + ", so g = 0, x_λ = x* and all six quantities are 0 to within rounding.");
    }
  }

  private void onFailures() {
    Outcome optimum = path.optimum();
    if (!optimum.converged()) {
      notes.add(
          "There is no x* (%s), so what is measured against it is missing. %s"
              .formatted(optimum.status(), optimum.message()));
    }
    List<PathPoint> unsolved = those(point -> !point.penalized().converged());
    if (!unsolved.isEmpty()) {
      Outcome first = unsolved.get(0).penalized();
      notes.add(
          "There is no x_λ %s (%s).%s"
              .formatted(
                  places(unsolved),
                  first.status(),
                  first.status() == optimum.status() ? "" : " " + first.message()));
    }
    List<PathPoint> unprojected =
        those(point -> point.penalized().converged() && point.projection().isEmpty());
    if (optimum.converged() && !unprojected.isEmpty()) {
      notes.add("The projection on X was not found " + places(unprojected) + ".");
    }
  }

  private void onGivenGamma() {
    Constant given = constants.gamma();
    path.points().stream()
        .filter(point -> given.origin() == Origin.GIVEN)
        .filter(point -> PointTable.scope(point, path.optimum()) != Scope.LOCAL)
        .map(PathConstants::gamma)
        .filter(gamma -> gamma.value() + gamma.error() < given.value())
        .min(Comparator.comparingDouble(Measured::value))
        .ifPresent(
            gamma ->
                notes.add(
                    "The given γ = %s is too large: a measured point has 2h/dist² = %s."
                        .formatted(Numbers.text(given.value()), Numbers.text(gamma.value()))));
  }

  private void onScope() {
    Scope scope =
        path.points().stream()
            .filter(point -> point.penalized().converged())
            .map(point -> PointTable.scope(point, path.optimum()))
            .reduce(Scope.GLOBAL, Scope::and);
    if (scope == Scope.SEARCHED) {
      notes.add("The minimisers come from a search of the box: likely global, but no proof.");
    } else if (scope == Scope.LOCAL) {
      notes.add("Some minimisers are only local: there, no bound is drawn and no verdict given.");
    }
  }

  /** Only a sign: a thin wedge looks the same until λ is large enough. */
  private void onFallingGamma() {
    Optional<Slope> slope = Slope.fit(path.points(), PathConstants::gamma);
    if (constants.gamma().origin() == Origin.ALONG_THE_PATH
        && slope.isPresent()
        && slope.get().value() < FALLING) {
      notes.add(
          ("γ(x_λ) still falls, with slope %s, over %s: either regularity fails or γ lies beyond"
                  + " this sweep. The bounds hold at the λ swept, but their rates need not.")
              .formatted(slope.get().text(), slope.get().range()));
    }
  }

  private void onUniqueness() {
    double mu = constants.strongConvexity().value();
    // On a line, a convex f that pushes against X has one best place.
    boolean pushed = mu == 0 && path.model().dimension() == 1 && path.gradientNorm().isSignal();
    boolean unique = (mu > 0 || pushed) && path.model().sets().isConvex();
    boolean apart = !those(point -> point.get(Quantity.DIST_TO_OPT_SQ).isSignal()).isEmpty();
    if (!unique && apart) {
      notes.add("x* and x_λ need not be unique: the distances are those of the ones found.");
    }
  }

  private List<PathPoint> those(Predicate<PathPoint> test) {
    return path.points().stream()
        .filter(test)
        .sorted(Comparator.comparingDouble(PathPoint::lambda))
        .toList();
  }

  private String places(List<PathPoint> points) {
    String first = Numbers.text(points.get(0).lambda(), 3);
    String last = Numbers.text(points.get(points.size() - 1).lambda(), 3);
    return first.equals(last)
        ? "at λ = " + first
        : "at %s values of λ from %s to %s".formatted(points.size(), first, last);
  }
}
