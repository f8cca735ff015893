package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.formula.Expr.Part;

/** An expression as Σ wᵢuᵢ, where no uᵢ is a sum or has a constant factor. */
public final class Summands {
  public record Term(double weight, Expr expr) {}

  private Summands() {}

  public static List<Term> of(Expr expr) {
    List<Term> terms = new ArrayList<>();
    collect(1, expr, terms);
    return terms;
  }

  private static void collect(double weight, Expr expr, List<Term> terms) {
    if (expr instanceof Expr.Sum sum) {
      for (Part term : sum.terms()) {
        collect(term.inverse() ? -weight : weight, term.expr(), terms);
      }
      return;
    }
    if (expr instanceof Expr.Product product) {
      double scale = weight;
      List<Part> varying = new ArrayList<>();
      for (Part factor : product.factors()) {
        if (factor.expr().isConstant()) {
          double value = Tape.constant(factor.expr());
          scale = factor.inverse() ? scale / value : scale * value;
        } else {
          varying.add(factor);
        }
      }
      if (varying.isEmpty()) {
        terms.add(new Term(scale, Affine.constant(expr.place(), 1)));
      } else if (varying.size() == 1 && !varying.get(0).inverse()) {
        collect(scale, varying.get(0).expr(), terms);
      } else {
        terms.add(new Term(scale, new Expr.Product(expr.place(), varying)));
      }
      return;
    }
    terms.add(new Term(weight, expr));
  }

  /** Their sum as one expression. */
  public static Expr sum(Place place, List<Term> terms) {
    List<Part> parts = new ArrayList<>();
    terms.forEach(term -> parts.add(new Part(false, Algebra.times(term.weight(), term.expr()))));
    return Algebra.sum(place, parts);
  }
}
