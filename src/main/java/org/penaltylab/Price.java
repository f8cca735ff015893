package org.penaltylab;

import java.util.Arrays;
import java.util.stream.Stream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.PriceFigure;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.studies.methods.PriceStudy;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

/**
 * The error of x_λ against the measured work of methods to reach it. In a notebook it shows as
 * {@link #plot}.
 *
 * @since 0.2
 */
public final class Price implements Showable {
  private final PriceStudy study;

  Price(SweepStudy sweep, Method... methods) {
    Stream<Method> chosen =
        Require.present(methods, "methods").length == 0
            ? Stream.of(PenaltyLab.gradientDescent(), PenaltyLab.nesterov())
            : Arrays.stream(methods);
    study = PriceStudy.run(sweep, chosen.map(Method::specOf).toList());
  }

  /**
   * A new table: {@code method}, {@code lambda}, {@code dist_to_opt_sq}, {@code condition}, {@code
   * work}, which counts calls of one ∇fᵢ or one Πⱼ, {@code epochs} and {@code seconds}. The last
   * three are NaN where the method did not get there.
   */
  public Table table() {
    return study.table();
  }

  /** The error against the work; then the work and the condition number against λ. */
  public Figure plot() {
    return PriceFigure.of(study);
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return "The price of λ: " + study.title();
  }
}
