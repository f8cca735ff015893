package org.penaltylab.notebook;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.penaltylab.figures.canvas.Escape;

/** LaTeX's letters, signs and spaces as MathML elements. An unknown command is refused. */
final class MathSymbols {
  private static final Map<String, String> LETTERS =
      characters(
          """
          α\\alpha β\\beta γ\\gamma δ\\delta ϵ\\epsilon ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota
          κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon ϕ\\phi φ\\varphi
          χ\\chi ψ\\psi ω\\omega ℓ\\ell ∂\\partial
          """);
  private static final Map<String, String> UPRIGHT =
      characters(
          """
          Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega ∞\\infty
          ∇\\nabla ⊤\\top †\\dagger ‡\\ddagger §\\S …\\dots …\\ldots ⋯\\cdots ⋮\\vdots ⋱\\ddots ∅\\emptyset
          ′\\prime ′' ∀\\forall \\\\backslash $\\$ %\\% &\\& #\\# _\\_ // ..
          """);
  private static final Map<String, String> OPERATORS =
      characters(
          """
          ≤\\le ≤\\leq ≥\\ge ≥\\geq ≠\\ne ≠\\neq ≈\\approx ∼\\sim ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq
          ⪯\\preceq ⪰\\succeq →\\to ↦\\mapsto ∣\\mid ∩\\cap ∪\\cup ×\\times ⋅\\cdot ∘\\circ ⊙\\odot
          ±\\pm ∗\\ast ⋆\\star ∗* −- ++ == << >> ,, ;; :: ∑\\sum ∏\\prod ⋂\\bigcap ⋃\\bigcup
          """);
  private static final Map<String, String> OPENING =
      characters("(( [[ {\\{ ⟨\\langle ⌊\\lfloor ⌈\\lceil |\\lvert ‖\\lVert");
  private static final Map<String, String> CLOSING =
      characters(
          ")) ]] }\\} ⟩\\rangle ⌋\\rfloor ⌉\\rceil |\\rvert ‖\\rVert || |\\vert ‖\\| ‖\\Vert");
  private static final Map<String, String> SPACES_IN_EM =
      Map.of(
          "\\!", "0", "\\,", ".17", "\\:", ".22", "\\;", ".28", "\\ ", ".33", "~", ".33", "\\quad",
          "1", "\\qquad", "2");
  private static final Pattern FUNCTIONS =
      Pattern.compile(
          "\\\\((arc)?(sin|cos|tan|cot|sec|csc)h?|exp|log|ln|det|min|max|inf|sup|lim|arg)");
  private static final Pattern WITH_LIMITS =
      Pattern.compile("\\\\(sum|prod|bigcap|bigcup|min|max|inf|sup|lim)");
  private static final Map<String, String> DOUBLE_STRUCK = characters("ℝR ℤZ ℕN ℚQ ℂC 𝔼E");

  private MathSymbols() {}

  static String element(String token) {
    if (OPERATORS.containsKey(token)) {
      return "<mo>" + OPERATORS.get(token) + "</mo>";
    }
    if (OPENING.containsKey(token) || CLOSING.containsKey(token)) {
      return fence(token, false);
    }
    if (UPRIGHT.containsKey(token)) {
      return "<mi mathvariant=\"normal\">" + UPRIGHT.get(token) + "</mi>";
    }
    if (SPACES_IN_EM.containsKey(token)) {
      return "<mspace width=\"" + SPACES_IN_EM.get(token) + "em\"></mspace>";
    }
    if (FUNCTIONS.matcher(token).matches()) {
      return function(token.substring(1));
    }
    if (token.startsWith("\\")) {
      return "<mi>" + known(LETTERS, token) + "</mi>";
    }
    return (token.matches("\\d.*") ? "<mn>%s</mn>" : "<mi>%s</mi>").formatted(Escape.html(token));
  }

  /** A bracket that grows with what it encloses; "." is none. */
  static String fence(String token) {
    return token.equals(".") ? "" : fence(token, true);
  }

  static String function(String name) {
    return "<mo lspace=\".17em\" rspace=\".1em\" movablelimits=\"true\">%s</mo>"
        .formatted(Escape.html(name));
  }

  /** Letters in the face of a command such as {@code \mathrm}. */
  static String word(String face, String letters) {
    String style =
        switch (face) {
          case "\\mathit" -> " style=\"font-style:italic\"";
          case "\\mathbf" -> " style=\"font-weight:bold\"";
          default -> "";
        };
    String text = face.equals("\\mathbb") ? known(DOUBLE_STRUCK, letters) : Escape.html(letters);
    return "<mi mathvariant=\"normal\"%s>%s</mi>".formatted(style, text);
  }

  static boolean isSign(String token) {
    return Set.of("-", "+", "\\pm").contains(token);
  }

  /** Whether a minus after it is a sign, and no subtraction. */
  static boolean awaitsOperand(String token) {
    return OPERATORS.containsKey(token) || OPENING.containsKey(token);
  }

  static boolean takesLimits(String token) {
    return WITH_LIMITS.matcher(token).matches();
  }

  private static String fence(String token, boolean stretchy) {
    return "<mo stretchy=\"%s\" lspace=\"0\" rspace=\"0\">%s</mo>"
        .formatted(stretchy, known(OPENING.containsKey(token) ? OPENING : CLOSING, token));
  }

  private static String known(Map<String, String> characters, String token) {
    String character = characters.get(token);
    if (character == null) {
      throw new IllegalArgumentException("Unknown in LaTeX: " + token);
    }
    return character;
  }

  /** From words of a character and the token that stands for it. */
  private static Map<String, String> characters(String words) {
    return Arrays.stream(words.strip().split("\\s+", -1))
        .collect(
            Collectors.toUnmodifiableMap(
                word -> word.substring(word.offsetByCodePoints(0, 1)),
                word -> Escape.html(Character.toString(word.codePointAt(0)))));
  }
}
