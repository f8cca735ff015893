package org.penaltylab.formula;

import java.util.List;
import java.util.Locale;

/** Formulas in LaTeX's math mode, with only commands that MathJax knows too. */
public final class LatexNotation extends Notation {
  public static final Notation LATEX = new LatexNotation();

  private static final int LONGEST = 8000;
  private static final String GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_NAMES =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
              .split(" ", -1));

  /** Anybody's text, to stand in math mode as text and nothing else. */
  public static String text(String text) {
    var latex = new StringBuilder("\\text{");
    // MathJax reads no commands inside \text, so a special character steps out of it.
    for (char c : text.replaceAll("\\p{Cntrl}", " ").toCharArray()) {
      String special =
          switch (c) {
            case '$', '%', '&', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "{\\backslash}";
            case '^' -> "{\\hat{\\ }}";
            case '~' -> "{\\sim}";
            case '<', '>' -> "{" + c + "}";
            default -> "";
          };
      latex.append(special.isEmpty() ? String.valueOf(c) : "}" + special + "\\text{");
    }
    return latex.append('}').toString().replace("\\text{}", "");
  }

  @Override
  public String number(String text) {
    if (text.equals("π") || text.equals("e")) {
      return text.equals("e") ? "\\mathrm{e}" : "\\pi ";
    }
    String[] parts = text.toLowerCase(Locale.ROOT).split("e", -1);
    if (parts.length == 1) {
      return text.replace("∞", "\\infty ");
    }
    String power = "10^{" + Integer.parseInt(parts[1]) + "}";
    return parts[0].equals("1") ? power : parts[0] + " \\cdot " + power;
  }

  @Override
  public String name(Variables.Name name) {
    String stem = name.stem();
    int greek = stem.length() == 1 ? GREEK_LETTERS.indexOf(stem) : GREEK_NAMES.indexOf(stem);
    String letters =
        greek >= 0
            ? "\\" + GREEK_NAMES.get(greek) + " "
            : stem.length() == 1 ? stem : "\\mathit{" + stem + "}";
    String below = (name.index() + name.tail()).replace('_', ',').replaceFirst("^,", "");
    return below.isEmpty() ? letters : letters + "_{" + below + "}";
  }

  @Override
  public String sign(String sign) {
    return switch (sign) {
      case "<=" -> " \\le ";
      case ">=" -> " \\ge ";
      case "in" -> " \\in ";
      case "or" -> " \\;\\text{ or }\\; ";
      case "..." -> "\\cdots";
      case "Z" -> "\\mathbb{Z}";
      case "{", "}" -> "\\" + sign;
      default -> " " + sign + " ";
    };
  }

  @Override
  String bracketed(String inside) {
    return "\\left(" + inside + "\\right)";
  }

  @Override
  String between(String left, String right, boolean dotted) {
    boolean words = left.startsWith("\\mathit") || right.startsWith("\\mathit");
    return dotted ? " \\cdot " : words ? "\\," : " ";
  }

  @Override
  String fraction(List<Expr> above, Expr below, boolean followed) {
    String numerator = above.size() == 1 ? print(above.get(0)) : factors(above);
    return "\\frac{" + numerator + "}{" + print(below) + "}";
  }

  @Override
  public String power(String base, String exponent, boolean atomic) {
    return base + "^{" + exponent + "}";
  }

  @Override
  String call(String function, String arguments) {
    return switch (function) {
      case "sqrt" -> "\\sqrt{" + arguments + "}";
      case "abs" -> "\\left|" + arguments + "\\right|";
      case "log2", "log10" -> "\\log_{" + function.substring(3) + "}" + bracketed(arguments);
      case "asin", "acos", "atan" -> "\\arc" + function.substring(1) + bracketed(arguments);
      case "log1p", "softplus" -> "\\operatorname{" + function + "}" + bracketed(arguments);
      default -> "\\" + function + bracketed(arguments);
    };
  }

  @Override
  String finished(String formula) {
    return formula.length() <= LONGEST ? formula : text("a formula too long to show");
  }
}
