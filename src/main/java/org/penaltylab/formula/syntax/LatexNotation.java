package org.penaltylab.formula.syntax;

import java.util.List;
import java.util.Locale;
import org.penaltylab.formula.syntax.Node.Kind;

/** Formulas in LaTeX's math mode, with only commands that MathJax knows too. */
public final class LatexNotation extends Notation {
  public static final Notation LATEX = new LatexNotation(false);

  /** The LaTeX that is read again as the same formula. */
  public static final Notation SOURCE = new LatexNotation(true);

  private static final int LONGEST = 8000;

  private LatexNotation(boolean complete) {
    super(complete);
  }

  @Override
  String label(String name) {
    return name(Name.of(name)) + ":\\; ";
  }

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
  public String name(Name name) {
    String stem = name.stem();
    if (stem.equals(Lexer.ONES)) {
      return "\\mathbf{1}";
    }
    // A subscript would be read as the base of a logarithm, or as two indices.
    if (complete
        && ((Functions.isKnown(stem) && !name.text().equals(stem))
            || (name.index() + name.tail()).lastIndexOf('_') > 0)) {
      return "\\mathit{" + name.text().replace("_", "\\_") + "}";
    }
    int greek =
        stem.length() == 1
            ? LatexCommands.GREEK_LETTERS.indexOf(stem)
            : LatexCommands.GREEK_NAMES.indexOf(stem);
    String letters =
        greek >= 0
            ? "\\" + LatexCommands.GREEK_NAMES.get(greek) + " "
            : stem.length() == 1 ? stem : "\\mathit{" + stem + "}";
    if (complete && greek >= 0 && stem.length() > 1) {
      // The name theta is another than θ.
      letters = "\\mathit{" + letters.strip() + "}";
    }
    String below = (name.index() + name.tail()).replace('_', ',').replaceFirst("^,", "");
    int lowered = LatexCommands.GREEK_LETTERS.indexOf(below);
    if (below.length() == 1 && lowered >= 0) {
      below = "\\" + LatexCommands.GREEK_NAMES.get(lowered);
    }
    return below.isEmpty() ? letters : letters + "_{" + below + "}";
  }

  @Override
  public String sign(String sign) {
    return switch (sign) {
      case "<=" -> " \\le ";
      case ">=" -> " \\ge ";
      case "⪯" -> " \\preceq ";
      case "⪰" -> " \\succeq ";
      case ".*" -> " \\odot ";
      case "!=" -> " \\ne ";
      case "T" -> "^{\\top}";
      case "for all" -> " \\quad \\forall ";
      case "for" -> complete ? " \\quad \\text{for } " : ", \\quad ";
      case "if" -> " \\text{ if } ";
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
  String fraction(List<Node> above, Node below, boolean followed) {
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
      case "abs" ->
          "\\left|"
              + (arguments.startsWith("\\left|") ? "{" + arguments + "}" : arguments)
              + "\\right|";
      case "log2", "log10" -> "\\log_{" + function.substring(3) + "}" + bracketed(arguments);
      case "asin", "acos", "atan" -> "\\arc" + function.substring(1) + bracketed(arguments);
      case "exp",
          "log",
          "sin",
          "cos",
          "tan",
          "cot",
          "sec",
          "csc",
          "sinh",
          "cosh",
          "tanh",
          "max",
          "min" ->
          "\\" + function + bracketed(arguments);
      default -> "\\operatorname{" + function + "}" + bracketed(arguments);
    };
  }

  @Override
  String indexed(String base, String indices) {
    return (base.matches("\\\\?\\p{L}+ ?") ? base : "{" + base + "}") + "_{" + indices + "}";
  }

  @Override
  String norm(String inside, String p) {
    String lowered = p.isEmpty() ? "" : "_{" + (p.equals("inf") ? "\\infty" : p) + "}";
    return "\\left\\lVert " + inside + "\\right\\rVert" + lowered + (p.isEmpty() ? " " : "");
  }

  @Override
  String over(Node over) {
    Node body = over.child(0);
    List<Node> loop = over.rest();
    if (over.text().equals("list")) {
      return complete
          ? "\\left[" + print(body) + sign("for") + loop(loop) + "\\right]"
          : bracketed(print(body)) + "_{" + loop(loop) + "}";
    }
    String sign = "\\" + over.text();
    boolean ends =
        over.text().matches("sum|prod")
            && loop.stream().allMatch(range -> range.is(Kind.SPAN) && range.children().size() == 2);
    var latex =
        new StringBuilder(
            loop.isEmpty() ? sign + " " : ends ? "" : sign + "_{" + loop(loop) + "} ");
    for (Node range : ends ? loop : List.<Node>of()) {
      latex.append(
          "%s_{%s=%s}^{%s} "
              .formatted(
                  sign, name(Name.of(range.text())), print(range.child(0)), print(range.last())));
    }
    return latex + operand(body, body.is(Kind.SUM));
  }

  @Override
  String matrix(List<List<String>> rows) {
    if (rows.size() == 1 && rows.get(0).size() > 1) {
      return bracketed(String.join(", ", rows.get(0)));
    }
    List<String> lines = rows.stream().map(row -> String.join(" & ", row)).toList();
    return "\\begin{bmatrix}" + String.join(" \\\\ ", lines) + "\\end{bmatrix}";
  }

  @Override
  public String remark(String words) {
    return " \\qquad " + text("(" + words + ")");
  }

  @Override
  String finished(String formula) {
    return formula.length() <= LONGEST ? formula : text("a formula too long to show");
  }
}
