package org.penaltylab.studies.methods;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.methods.MethodSettings;
import org.penaltylab.solvers.methods.UnitCosts;
import org.penaltylab.solvers.methods.oracle.SampleGradients;
import org.penaltylab.solvers.methods.oracle.StepConstants;
import org.penaltylab.studies.Titles;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paper's Table 2 with a problem's own constants and prices. */
public final class CostStudy {
  /** The accuracies that are searched for a crossing. */
  private static final double FINEST = 1e-32;

  private static final double COARSEST = 0.999;
  private static final int BISECTIONS = 60;

  private final Model model;
  private final double[] optimum;
  private final UnitCosts prices;
  private final boolean measured;
  private final boolean smoothnessIsEstimated;
  private final CostRow.Inputs inputs;

  private CostStudy(Model model, double[] optimum, UnitCosts prices, boolean measured) {
    this.model = model;
    this.optimum = optimum;
    this.prices = prices;
    this.measured = measured;
    double[] start = MethodSettings.STANDARD.startFor(model);
    var constants = new StepConstants(model, start);
    smoothnessIsEstimated = constants.isEstimated();
    inputs =
        new CostRow.Inputs(
            StepConstants.samples(model),
            (double) model.sets().count(),
            constants.smoothness(),
            constants.sampleSmoothness(),
            constants.strongConvexity(),
            SampleGradients.meanSquare(model.objective(), optimum),
            Vectors.squaredDistance(start, optimum),
            prices.projection() / prices.gradient(),
            prices.set() / prices.gradient());
  }

  /** Finds x* and times the three operations there; about a second. */
  public static CostStudy measure(Model model) {
    if (model.sets().count() == 0) {
      throw new IllegalArgumentException(
          "The problem has no set, so there is no projection to save. Add some with subjectTo(…).");
    }
    double[] optimum =
        ReferenceSolutions.solved(new Engine(model).minimize(), "The table of costs", "x*");
    return new CostStudy(model, optimum, UnitCosts.measure(model, optimum), true);
  }

  public CostStudy at(UnitCosts given) {
    return new CostStudy(model, optimum, given, false);
  }

  public UnitCosts prices() {
    return prices;
  }

  public boolean applies(CostRow row) {
    return !row.needsMu || inputs.mu() > 0;
  }

  /** In seconds, up to the constant that the table leaves out. */
  public double constrained(CostRow row, double delta) {
    return prices.gradient() * row.constrained(inputs, delta);
  }

  /** In seconds, up to the constant that the table leaves out. */
  public double penalized(CostRow row, double delta) {
    return prices.gradient() * row.penalized(inputs, delta);
  }

  private boolean pays(CostRow row, double delta) {
    return penalized(row, delta) < constrained(row, delta);
  }

  /**
   * The δ at which a row's two costs are equal. Their ratio is monotone, so there is at most one.
   */
  public OptionalDouble breakEven(CostRow row) {
    boolean paysWhenFine = pays(row, FINEST);
    if (!applies(row) || paysWhenFine == pays(row, COARSEST)) {
      return OptionalDouble.empty();
    }
    double fine = FINEST;
    double coarse = COARSEST;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = Math.sqrt(fine * coarse);
      if (pays(row, middle) == paysWhenFine) {
        fine = middle;
      } else {
        coarse = middle;
      }
    }
    return OptionalDouble.of(coarse);
  }

  /** For which δ the penalty is the cheaper way. */
  public String verdict(CostRow row) {
    if (!applies(row)) {
      return "does not apply: no μ > 0 is known";
    }
    OptionalDouble crossing = breakEven(row);
    if (crossing.isEmpty()) {
      return pays(row, COARSEST) ? "the penalty always pays" : "the penalty never pays";
    }
    return "the penalty pays for δ %s %s"
        .formatted(pays(row, COARSEST) ? ">" : "<", Numbers.text(crossing.getAsDouble(), 2));
  }

  public String title() {
    return "Total cost for " + model.objective().name() + Titles.under(model.sets());
  }

  /** The prices and constants that went in. */
  public String basis() {
    return "%s: C = %s s, c = %s s, c∇ = %s s. n = %s, L = %s%s, L_max = %s, μ = %s, B² = %s, D² = %s. Constant factors are left out, so compare within a row.%s"
        .formatted(
            measured ? "Measured" : "Given",
            Numbers.text(prices.projection(), 2),
            Numbers.text(prices.set(), 2),
            Numbers.text(prices.gradient(), 2),
            Numbers.count((long) inputs.n()),
            Numbers.text(inputs.l(), 3),
            smoothnessIsEstimated ? " (estimated)" : "",
            Numbers.text(inputs.lMax(), 3),
            Numbers.text(inputs.mu(), 3),
            Numbers.text(inputs.noise(), 3),
            Numbers.text(inputs.reach(), 3),
            model.hasConvexObjective() && model.sets().isConvex()
                ? ""
                : " The table is for convex problems, and this one is not known to be.");
  }

  /** One row for each of the table's. */
  public Table table() {
    List<CostRow> rows = Arrays.asList(CostRow.values());
    return Tablesaw.table(
        title(),
        texts("method", CostRow::title),
        texts("constrained", row -> row.constrainedText),
        texts("penalized", row -> row.penalizedText),
        DoubleColumn.create(
            "break_even_delta",
            rows.stream().mapToDouble(row -> breakEven(row).orElse(Double.NaN))),
        texts("verdict", this::verdict));
  }

  private static StringColumn texts(String name, Function<CostRow, String> text) {
    return StringColumn.create(name, Arrays.stream(CostRow.values()).map(text).toList());
  }
}
