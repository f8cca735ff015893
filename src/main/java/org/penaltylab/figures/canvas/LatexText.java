package org.penaltylab.figures.canvas;

import java.util.HashMap;
import java.util.Map;

/** Plain text as LaTeX that needs no package. */
final class LatexText {
  private static final String MATH =
      """
      α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa
      λ\\lambda μ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi
      ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega
      ‖\\| ∇\\nabla ≤\\le ≥\\ge ≠\\ne ≈\\approx ∈\\in ∩\\cap ∪\\cup ∞\\infty ×\\times ·\\cdot ±\\pm
      →\\to √\\surd ℓ\\ell −- << >> || ½\\frac12 …\\ldots ᵀ{}^T ᵏ{}^k ⁻{}^- ⱼ{}_j ᵢ{}_i ₖ{}_k
      ℝ\\mathbf{R} ℤ\\mathbf{Z} ∗\\ast ⋮\\vdots ⋯\\cdots ∑\\sum ∏\\prod ∂\\partial ∉\\notin
      ⊂\\subset ⊆\\subseteq ∅\\emptyset ∀\\forall ⟨\\langle ⟩\\rangle ≪\\ll ≫\\gg ∝\\propto ⪰\\succeq
      ↦\\mapsto ⇒\\Rightarrow ⋅\\cdot ⁺{}^+ ⁿ{}^n ᵈ{}^d ᵐ{}^m ₊{}_+ ₋{}_- ₘ{}_m ₙ{}_n
      ′{}^\\prime ″{}^{\\prime\\prime}
      """;

  private static final Map<Character, String> SPELLINGS = spellings();

  private LatexText() {}

  static String of(String text) {
    var out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      out.append(SPELLINGS.getOrDefault(c, String.valueOf(c)));
    }
    return out.toString();
  }

  private static Map<Character, String> spellings() {
    Map<Character, String> spellings = new HashMap<>();
    for (String entry : MATH.strip().split("\\s+", -1)) {
      spellings.put(entry.charAt(0), math(entry.substring(1)));
    }
    for (int digit = 0; digit < 10; digit++) {
      spellings.put("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit), math("{}^" + digit));
      spellings.put("₀₁₂₃₄₅₆₇₈₉".charAt(digit), math("{}_" + digit));
    }
    for (char special : "#$%&_{}".toCharArray()) {
      spellings.put(special, "\\" + special);
    }
    // At the start of a row, [ and * would be read as belonging to the line break before it.
    spellings.putAll(Map.of('[', "{[}", '*', "{*}", '\n', " ", '\t', " "));
    spellings.put('\\', "\\textbackslash{}");
    spellings.put('^', "\\textasciicircum{}");
    spellings.put('~', "\\textasciitilde{}");
    return Map.copyOf(spellings);
  }

  private static String math(String formula) {
    return "\\ensuremath{" + formula + "}";
  }
}
