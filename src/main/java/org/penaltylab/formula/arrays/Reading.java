package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.guesses.DoubtfulNames;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.guesses.Slips;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/**
 * The formulas of a problem, read together: what their subscripts mean, and which variables they
 * have. One formula can change that for all, as x1 + x2 does for x ≥ 0.
 */
public final class Reading {
  /** A constraint as it was typed, and the parts that it is to be expanded in. */
  public record Constraint(Node typed, List<Node> parts) {}

  /** The one fault of a problem is the size of its vectors, which a later part may still give. */
  public static final class SizeUnknown extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final FormulaException refusal;

    SizeUnknown(FormulaException refusal) {
      this.refusal = refusal;
    }

    public FormulaException refusal() {
      return refusal;
    }
  }

  private final Data data;
  private final Node objective;
  private final List<Constraint> constraints = new ArrayList<>();
  private final Notes slips = new Notes();
  private final Variables variables;
  private final Map<String, Double> sizes;

  private Reading(Data data, Node typed, List<Node> lines, Variables fixed) {
    this.data = data;
    List<Node> all = new ArrayList<>(List.of(typed));
    var scattered = new ScatteredEntries(data, typed, lines, fixed);
    lines.forEach(line -> all.addAll(scattered.spread(line)));
    var indices = new Indices(data, all, fixed);
    objective = indices.objective(typed);
    List<Node> bound = new ArrayList<>();
    for (Node line : lines) {
      List<Node> parts =
          scattered.spread(line).stream().flatMap(one -> indices.constraint(one).stream()).toList();
      constraints.add(new Constraint(line, line.is(Kind.SPACE) ? List.of() : parts));
      bound.addAll(parts);
    }
    var inference = new Inference(data, objective, bound, fixed);
    variables = inference.variables();
    sizes = inference.sizes();
    if (fixed.dimension() == 0) {
      bound.add(0, objective);
      DoubtfulNames.refuse(bound, inference.scalars(), data.vocabulary());
      Set<String> matrices =
          inference.arrays().stream().filter(this::isMatrix).collect(Collectors.toSet());
      Slips.note(
          bound, inference.scalars(), inference.arrays(), matrices, data.vocabulary(), slips);
    }
  }

  private boolean isMatrix(String name) {
    Variables.Block block = variables.block(name);
    return block != null && block.size().isMatrix();
  }

  /**
   * With the variables that the formulas name.
   *
   * @throws SizeUnknown if only the size of its vectors is missing
   */
  public static Reading open(Data data, Node objective, List<Node> constraints) {
    return new Reading(data, objective, constraints, Variables.NONE);
  }

  /** With variables that are fixed already. */
  public static Reading within(Variables fixed, Data data, Node objective, List<Node> constraints) {
    return new Reading(data, objective, constraints, fixed);
  }

  /** Whether the constraints name only single variables that are known, and so can change none. */
  public static boolean leaves(Variables variables, Data data, List<Node> constraints) {
    return constraints.stream()
        .noneMatch(
            line ->
                Indices.hasArrays(line, data)
                    || line.has(
                        node ->
                            node.is(Kind.FAMILY)
                                || node.is(Kind.DOTS)
                                || node.is(Kind.NUMBER, "e")
                                || (node.is(Kind.NAME)
                                    && (!variables.has(node.text())
                                        || node.text().contains("_")))));
  }

  /** Beside a built objective: x, y and z if there are so few and they are meant; else x1 to xd. */
  public static Variables conventional(int dimension, Data data, List<Node> constraints) {
    boolean letters = false;
    for (Node line : constraints) {
      Set<String> single = Indices.hasArrays(line, data) ? Set.of("y", "z") : Set.of("x", "y", "z");
      letters |= line.has(node -> node.is(Kind.NAME) && single.contains(node.text()));
    }
    return letters && dimension <= DoubtfulNames.LETTERS.size()
        ? Variables.named(DoubtfulNames.LETTERS.subList(0, dimension))
        : Variables.numbered(dimension);
  }

  /** None, if no formula has one. */
  public Variables variables() {
    return variables;
  }

  /** Of the names that may be slips. A further constraint can settle one. */
  public List<String> notes() {
    return slips.lines();
  }

  public Node objective() {
    return objective;
  }

  /** One for each that was given. */
  public List<Constraint> constraints() {
    return constraints;
  }

  public Expansion expansion(Variables chosen) {
    return new Expansion(data, chosen, sizes);
  }
}
