package org.penaltylab.studies.methods;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Setting;
import org.penaltylab.solvers.methods.oracle.SampleGradients;
import org.penaltylab.solvers.methods.oracle.StepConstants;
import org.penaltylab.work.Numbers;

/**
 * Theorem 3: E‖xᵏ − x_λ‖² ≤ M/(2αL′ + k) for k ≥ 1, with L′ = L_max + λ, N = 2E‖∇fᵢ(x_λ) +
 * λ∇hⱼ(x_λ)‖² and M = max((2αL′ + 1)[(1 − μ/2L′)‖x⁰ − x_λ‖² + N/4L′²], α²N/(αμ − 1)).
 *
 * @param numerator M; NaN if the theorem does not apply
 * @param offset 2αL′
 * @param obstacle the hypothesis that fails; else empty
 * @param basis the constants that went in, as a sentence
 */
record SgdBound(double numerator, double offset, String obstacle, String basis) {
  static SgdBound of(Model model, double lambda, MethodSpec method, double[] minimizer) {
    double[] start = method.settings().startFor(model);
    var constants = new StepConstants(model, start);
    String obstacle = obstacle(model, method, constants);
    if (!obstacle.isEmpty()) {
      return new SgdBound(Double.NaN, Double.NaN, obstacle, "");
    }
    double mu = constants.strongConvexity();
    double alpha = method.settings().alpha(mu);
    double smoothness = constants.sampleSmoothness() + (model.sets().count() == 0 ? 0 : lambda);
    double noise = noise(model, lambda, minimizer);
    double offset = 2 * alpha * smoothness;
    double afterOneStep =
        (1 - mu / (2 * smoothness)) * Vectors.squaredDistance(start, minimizer)
            + noise / (4 * smoothness * smoothness);
    double numerator =
        Math.max((offset + 1) * afterOneStep, alpha * alpha * noise / (alpha * mu - 1));
    boolean trusted =
        model.assumptions().smoothness().isPresent()
            || model.assumptions().strongConvexity().isPresent();
    String basis =
        "α = %s, μ = %s, L_max = %s, N = %s%s."
            .formatted(
                Numbers.text(alpha),
                Numbers.text(mu),
                Numbers.text(constants.sampleSmoothness()),
                Numbers.text(noise),
                trusted ? "; it rests on constants given by the user" : "");
    return new SgdBound(numerator, offset, "", basis);
  }

  private static String obstacle(Model model, MethodSpec method, StepConstants constants) {
    double mu = constants.strongConvexity();
    if (mu == 0) {
      return "it needs a strongly convex f, and no μ > 0 is known";
    }
    if (constants.isEstimated()) {
      return "it needs L, which is only estimated here";
    }
    if (!model.sets().isConvex()) {
      return "it needs convex sets";
    }
    if (method.settings().uniformShare() < 1) {
      return "it needs uniform draws";
    }
    if (method.settings().has(Setting.STEP) || method.settings().get(Setting.STEP_FACTOR, 1) != 1) {
      return "it needs its own step sizes, and they were changed";
    }
    return method.settings().alpha(mu) * mu > 1 ? "" : "it needs α > 1/μ = " + Numbers.text(1 / mu);
  }

  /** N. The draws are independent, and the mean of ‖∇hⱼ‖² is 2h. */
  private static double noise(Model model, double lambda, double[] x) {
    double[] penaltyGradient = new double[x.length];
    double h = model.sets().penalty(x, penaltyGradient);
    double cross = Vectors.dot(model.objective().gradient(x), penaltyGradient);
    double samples = SampleGradients.meanSquare(model.objective(), x);
    return 2 * Math.max(0, samples + 2 * lambda * (cross + lambda * h));
  }

  double at(double k) {
    return numerator / (offset + k);
  }
}
