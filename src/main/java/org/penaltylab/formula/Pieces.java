package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SmoothPiece;

/** Splits a formula at its abs, max and min into the smooth pieces that meet at a point. */
final class Pieces {
  /** Operands tie if they would meet within this share of x. */
  private static final double TIED = 1e-9;

  private record Piece(List<Expr> operands, List<Expr> margins) {
    Piece plus(List<Expr> moreOperands, List<Expr> moreMargins) {
      return new Piece(
          Stream.concat(operands.stream(), moreOperands.stream()).toList(),
          Stream.concat(margins.stream(), moreMargins.stream()).toList());
    }
  }

  private static final Piece NONE = new Piece(List.of(), List.of());

  private final double[] x;

  private Pieces(double[] x) {
    this.x = x;
  }

  static List<SmoothPiece> at(Expr expr, double[] x) {
    Function<Expr, Objective> function = part -> new FormulaObjective(part, x.length);
    return new Pieces(x)
        .of(expr).stream()
            .map(
                piece ->
                    new SmoothPiece(
                        function.apply(piece.operands.get(0)),
                        piece.margins.stream().map(function).toList()))
            .toList();
  }

  /** Each has the expression itself as its only operand. */
  private List<Piece> of(Expr expr) {
    if (expr.degree() <= 2) {
      return List.of(NONE.plus(List.of(expr), List.of()));
    }
    List<Piece> choices = List.of(NONE);
    for (Expr child : expr.children()) {
      List<Piece> ofChild = of(child);
      choices =
          choices.stream()
              .flatMap(
                  one -> ofChild.stream().map(other -> one.plus(other.operands, other.margins)))
              .limit(SmoothPiece.MOST)
              .toList();
    }
    return choices.stream().flatMap(choice -> split(expr, choice)).limit(SmoothPiece.MOST).toList();
  }

  private Stream<Piece> split(Expr expr, Piece choice) {
    var kept = new Piece(List.of(), choice.margins);
    if (expr instanceof Expr.Extreme extreme) {
      return winners(choice.operands, extreme.largest() ? 1 : -1, kept);
    }
    if (expr instanceof Expr.Call call && call.function() == Elementary.ABS) {
      Expr u = choice.operands.get(0);
      return winners(List.of(u, Algebra.negated(u)), 1, kept);
    }
    return Stream.of(kept.plus(List.of(expr.with(choice.operands)), List.of()));
  }

  /** A piece for each operand that is the largest at x, times the sign, or ties with that. */
  private Stream<Piece> winners(List<Expr> operands, double sign, Piece kept) {
    double[] values = operands.stream().mapToDouble(u -> sign * new Tape(u).value(x)).toArray();
    List<Integer> order = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    order.sort(Comparator.comparingDouble(k -> -values[k]));
    Expr best = operands.get(order.get(0));
    return order.stream()
        .filter(
            k -> k.equals(order.get(0)) || isNearZero(Algebra.difference(best, operands.get(k))))
        .map(k -> kept.plus(List.of(operands.get(k)), margins(operands, k, sign)));
  }

  private static List<Expr> margins(List<Expr> operands, int winner, double sign) {
    return IntStream.range(0, operands.size())
        .filter(k -> k != winner)
        .mapToObj(
            k ->
                Algebra.difference(
                    operands.get(sign > 0 ? winner : k), operands.get(sign > 0 ? k : winner)))
        .filter(margin -> !margin.isConstant())
        .toList();
  }

  private boolean isNearZero(Expr margin) {
    var tape = new Tape(margin);
    double[] slope = new double[x.length];
    tape.gradient(x, slope);
    return Math.abs(tape.value(x)) <= TIED * Vectors.norm(slope) * Math.max(1, Vectors.largest(x));
  }
}
