package org.penaltylab.formula.sets;

import java.util.Optional;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Lazy;

/** A formula as the objective of a problem, which can trade its kinks for sets. */
public final class TypedObjective extends FormulaObjective {
  private final Lazy<Optional<Epigraph>> epigraph;
  private final Lazy<Objective> negated;

  public TypedObjective(Expr expr, int dimension) {
    super(expr, dimension);
    negated = new Lazy<>(() -> new TypedObjective(Algebra.negated(expr), dimension));
    epigraph = new Lazy<>(() -> Kinks.epigraph(expr, dimension));
  }

  @Override
  public Optional<Epigraph> epigraph() {
    return isDifferentiable() ? Optional.empty() : epigraph.get();
  }

  @Override
  public Optional<Objective> negated() {
    return Optional.of(negated.get());
  }
}
