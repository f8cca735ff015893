package org.penaltylab.formula.sets;

import java.util.Optional;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.model.Epigraph;
import org.penaltylab.work.Lazy;

/** A formula as the objective of a problem, which can trade its kinks for sets. */
public final class TypedObjective extends FormulaObjective {
  private final Lazy<Optional<Epigraph>> epigraph;

  public TypedObjective(Expr expr, int dimension) {
    super(expr, dimension);
    epigraph = new Lazy<>(() -> Kinks.epigraph(expr, dimension));
  }

  @Override
  public Optional<Epigraph> epigraph() {
    return isDifferentiable() ? Optional.empty() : epigraph.get();
  }
}
