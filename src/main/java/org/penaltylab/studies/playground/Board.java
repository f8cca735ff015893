package org.penaltylab.studies.playground;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Assumptions;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.ShiftedObjective;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.ConstantsStudy;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.studies.playground.Grip.Gesture;

/** A problem taken apart into what a hand can move, in a window that stays. Immutable. */
public final class Board {
  /** A larger family is one part, and so is all that comes after the most parts. */
  private static final int MOST_MEMBERS = 12;

  private static final int MOST_PARTS = 24;

  /** The slider opens where x_λ is this share of the window from x*. */
  private static final double APART = 0.1;

  private final Model model;
  private final Units units;
  private final Texts texts;
  private final List<Part> parts = new ArrayList<>();
  private final Grip objectiveGrip;
  private final List<MethodSpec> methods;
  private final double lambda;

  /** It costs the solves of a landscape. */
  public Board(Model model, List<MethodSpec> methods) {
    if (model.dimension() > 2) {
      throw new IllegalArgumentException(
          "A playground needs a problem in one or two variables, but this one has %s. Use explore() for a slider over λ."
              .formatted(model.dimension()));
    }
    this.model = model;
    this.methods = List.copyOf(methods);
    texts = new Texts(model);
    PlaneStudy study = PlaneStudy.of(model);
    units = new Units(study.window());
    lambda = opening(study);

    List<double[]> taken = new ArrayList<>(study.through(lambda).places());
    // The handle at a disc's centre has no choice of place.
    model.sets().families().stream()
        .limit(MOST_PARTS)
        .flatMap(set -> set instanceof Ball ball ? Stream.of(ball.centre()) : Stream.empty())
        .forEach(taken::add);
    var anchors = new Anchors(units, taken);
    Outcome free = new Engine(model).unconstrained();
    double[] bottom = units.place(free.x());
    objectiveGrip =
        anchors.grip(
            free.converged() && anchors.isFree(bottom)
                ? bottom
                : anchors.among(
                    x -> x, place -> anchors.merit(place) + 0.2 * (place[0] + place[1])),
            0,
            Gesture.MOVE,
            List.of());
    List<Constraints> families = model.sets().families();
    for (int k = 0; k < families.size(); k++) {
      Constraints family = families.get(k);
      if (parts.size() >= MOST_PARTS) {
        parts.add(new ShiftedPart(families.subList(k, families.size()), units, texts, anchors));
        break;
      }
      if (family.count() > MOST_MEMBERS) {
        parts.add(new ShiftedPart(List.of(family), units, texts, anchors));
      }
      for (int j = 0; j < family.count() && family.count() <= MOST_MEMBERS; j++) {
        parts.add(part(member(family, j), anchors));
      }
    }
  }

  /** A family's own members lose the scale that their rows were written in. */
  private Constraints member(Constraints family, int j) {
    if (!(family instanceof RowFamily rows) || rows.count() == 1) {
      return family.member(j);
    }
    Constraints row =
        texts
            .row(rows, j, new double[model.dimension()])
            .flatMap(text -> Texts.attempt(() -> texts.readSet(text)))
            .orElse(rows.member(j));
    return family.isNamed() && family.latex().isEmpty() ? row.named(family.name(j)) : row;
  }

  private Part part(Constraints set, Anchors anchors) {
    if (set instanceof RowFamily row && LinePart.suits(row)) {
      return new LinePart(row, units, texts, anchors);
    }
    if (set instanceof Ball ball && ball.dimension() == 2 && ball.radius() > 0) {
      return new DiscPart(ball, units, texts, anchors);
    }
    return set instanceof Box box
        ? new BoxPart(box, units, texts, anchors)
        : new ShiftedPart(List.of(set), units, texts, anchors);
  }

  /** The largest λ on the path at which x_λ is well apart from x*, as a stop of the slider. */
  private double opening(PlaneStudy study) {
    Outcome optimum = study.optimum();
    NavigableMap<Double, double[]> path = study.path().through(0, optimum);
    double longest =
        path.values().stream().mapToDouble(x -> Vectors.distance(x, optimum.x())).max().orElse(0);
    double wanted = Math.min(APART * units.width(), longest / 2);
    double found =
        path.descendingMap().entrySet().stream()
            .filter(point -> optimum.converged() && wanted > 1e-4 * units.width())
            .filter(point -> Vectors.distance(point.getValue(), optimum.x()) >= wanted)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(ConstantsStudy.defaultLambdas(model)[3]);
    // Rounded down, since the path may jump to x* just above it.
    return BigDecimal.valueOf(found).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
  }

  /** The problem as it was stated. */
  public Model model() {
    return model;
  }

  public Units units() {
    return units;
  }

  public List<Part> parts() {
    return Collections.unmodifiableList(parts);
  }

  public Grip objectiveGrip() {
    return objectiveGrip;
  }

  public List<MethodSpec> methods() {
    return methods;
  }

  /** The powers of ten that the slider for λ runs over. */
  public double[] decades() {
    double[] decades = new double[8];
    double first = Math.floor(Math.log10(lambda)) - 3;
    Arrays.setAll(decades, k -> Double.parseDouble("1e" + (int) (first + k)));
    return decades;
  }

  /** Where the controls stand at first, and after a reset. */
  public Setting opening() {
    List<Pose> poses = Collections.nCopies(parts.size() + 1, Pose.AS_STATED);
    return new Setting(poses, lambda, PenaltyKind.DISTANCE, false, 0, List.of(), 0);
  }

  /** The problem in these poses. What has not moved since {@code last} is taken from it. */
  public Arrangement arrange(List<Pose> poses, @Nullable Arrangement last) {
    if (last != null && last.poses().equals(poses)) {
      return last;
    }
    List<Part.Placed> placed = new ArrayList<>();
    List<Constraints> sets = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      Pose pose = poses.get(k + 1);
      placed.add(
          last != null && last.pose(k).equals(pose) ? last.parts().get(k) : parts.get(k).at(pose));
      sets.addAll(pose.on() ? placed.get(k).sets() : List.of());
      placed
          .get(k)
          .text()
          .lines()
          .forEach(line -> lines.add((pose.on() ? "  " : "  # off: ") + line));
    }
    Goal goal =
        last != null && last.poses().get(0).equals(poses.get(0))
            ? new Goal(last.model().objective(), last.goal())
            : goal(poses.get(0));
    boolean setsAsStated = poses.stream().skip(1).allMatch(Pose.AS_STATED::equals);
    Assumptions given = model.assumptions();
    Model moved =
        new Model(
            goal.f,
            setsAsStated ? model.sets() : new Intersection(model.dimension(), sets),
            model.variables(),
            model.searchBox(),
            // The user's γ was that of the sets where they stood.
            new Assumptions(
                setsAsStated ? given.gamma() : OptionalDouble.empty(),
                given.smoothness(),
                given.strongConvexity(),
                given.convex()),
            model.start(),
            model.textNotes());
    return new Arrangement(poses, placed, moved, goal.text, text(goal.text, lines, sets.isEmpty()));
  }

  private record Goal(Objective f, String text) {}

  private Goal goal(Pose pose) {
    Objective f = model.objective();
    String keyword = f.maximized().isPresent() ? "maximize" : "minimize";
    double[] shift = units.rounded(units.shift(pose));
    Optional<String> formula = texts.objective(f.maximized().orElse(f), shift);
    Objective moved = f;
    if (Vectors.largest(shift) > 0) {
      Optional<Objective> read =
          formula.flatMap(text -> Texts.attempt(() -> texts.readObjective(keyword, text)));
      formula = read.isPresent() ? formula : Optional.empty();
      moved = read.orElseGet(() -> ShiftedObjective.of(f, shift));
    }
    Objective stated = moved.maximized().orElse(moved);
    return new Goal(
        moved,
        keyword
            + " "
            + formula.map(text -> texts.spelled(stated, text)).orElse(Texts.quoted(stated.name())));
  }

  private String text(String goal, List<String> constraints, boolean allOff) {
    List<String> lines = new ArrayList<>(List.of(goal));
    texts.declaration(model.objective()).ifPresent(lines::add);
    if (!allOff) {
      lines.add("subject to");
    }
    lines.addAll(constraints);
    model
        .searchBox()
        .ifPresent(
            box ->
                lines.add(
                    "search in [%s, %s]"
                        .formatted(Symbolic.number(box.lo()), Symbolic.number(box.hi()))));
    return String.join("\n", lines);
  }
}
