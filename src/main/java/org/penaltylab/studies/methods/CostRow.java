package org.penaltylab.studies.methods;

/**
 * The rows of the paper's Table 2, with λ = 1/√δ and costs in units of c∇. They are as printed, but
 * for the n of convex projected GD, which the paper leaves out.
 */
public enum CostRow {
  STRONGLY_CONVEX_GD(
      "GD, strongly convex", "L(n·c∇ + C) log(1/δ)", "(L+λ)(n·c∇ + m·c) log(1/δ)", true),
  CONVEX_GD("GD, convex", "L(n·c∇ + C)/δ", "(L+λ)(n·c∇ + m·c)/√δ", false),
  SGD("SGD", "B²D²(c∇ + C)/δ²", "(B² + D²/δ)D²(c∇ + c)/δ", false),
  SVRG("SVRG, SARAH", "(n + C·L/μ) c∇ log(1/δ)", "(n + (L+λ)/μ)(c∇ + c) log(1/δ)", true),
  SAGA("SAGA", "(n + L/μ)(c∇ + C) log(1/δ)", "(n + (L+λ)/μ)(c∇ + c) log(1/δ)", true);

  /**
   * What the formulas read. The rows that sample take L_max for L.
   *
   * @param noise B²
   * @param reach D²
   * @param projection C/c∇
   * @param set c/c∇
   */
  record Inputs(
      double n,
      double m,
      double l,
      double lMax,
      double mu,
      double noise,
      double reach,
      double projection,
      double set) {}

  final String constrainedText;
  final String penalizedText;
  final boolean needsMu;
  private final String title;

  CostRow(String title, String constrainedText, String penalizedText, boolean needsMu) {
    this.title = title;
    this.constrainedText = constrainedText;
    this.penalizedText = penalizedText;
    this.needsMu = needsMu;
  }

  public String title() {
    return title;
  }

  double constrained(Inputs p, double delta) {
    double log = -Math.log(delta);
    return switch (this) {
      case STRONGLY_CONVEX_GD -> p.l * (p.n + p.projection) * log;
      case CONVEX_GD -> p.l * (p.n + p.projection) / delta;
      case SGD -> p.noise * p.reach * (1 + p.projection) / (delta * delta);
      case SVRG -> (p.n + p.projection * p.lMax / p.mu) * log;
      case SAGA -> (p.n + p.lMax / p.mu) * (1 + p.projection) * log;
    };
  }

  double penalized(Inputs p, double delta) {
    double log = -Math.log(delta);
    double lambda = 1 / Math.sqrt(delta);
    return switch (this) {
      case STRONGLY_CONVEX_GD -> (p.l + lambda) * (p.n + p.m * p.set) * log;
      case CONVEX_GD -> (p.l + lambda) * (p.n + p.m * p.set) * lambda;
      case SGD -> (p.noise + p.reach / delta) * p.reach * (1 + p.set) / delta;
      case SVRG, SAGA -> (p.n + (p.lMax + lambda) / p.mu) * (1 + p.set) * log;
    };
  }
}
