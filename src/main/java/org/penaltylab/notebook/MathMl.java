package org.penaltylab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.penaltylab.figures.canvas.Escape;

/**
 * The LaTeX that the library writes, as MathML Core, which browsers and VS Code typeset with no
 * script and no network. It reads the usual part of amsmath, and defines no macros.
 */
final class MathMl {
  private static final Pattern TOKEN =
      Pattern.compile("\\\\[a-zA-Z]+|\\\\.|\\d+(?:\\.\\d+)?|\\S", Pattern.DOTALL);
  private static final Set<String> ENDS_OF_A_ROW = Set.of("", "}", "&", "\\\\", "\\right", "\\end");
  private static final String RULE = "1px solid";
  private static final int DEEPEST = 100;

  private final String latex;
  private int at;
  private int depth;

  private MathMl(String latex) {
    this.latex = latex;
  }

  /** A {@code <math>} element, or nothing if any part of the formula is not understood. */
  static Optional<String> of(String latex) {
    try {
      var reader = new MathMl(latex);
      String row = reader.row();
      reader.expect("");
      return Optional.of("<math display=\"block\">" + row + "</math>");
    } catch (IllegalArgumentException notUnderstood) {
      return Optional.empty();
    }
  }

  private String row() {
    var row = new StringBuilder();
    boolean afterOperand = false;
    while (!ENDS_OF_A_ROW.contains(peek())) {
      String token = peek();
      if (token.equals("\\displaystyle") || token.equals("\\textstyle")) {
        boolean display = next().equals("\\displaystyle");
        row.append("<mstyle displaystyle=\"%s\">%s</mstyle>".formatted(display, row()));
      } else if (!afterOperand && MathSymbols.isSign(token)) {
        row.append(MathSymbols.element(next()).replace("<mo>", "<mo form=\"prefix\">"));
      } else {
        row.append(scripted());
        afterOperand = !MathSymbols.awaitsOperand(token);
      }
    }
    return "<mrow>" + row + "</mrow>";
  }

  private String scripted() {
    boolean limits = MathSymbols.takesLimits(peek());
    String base = peek().equals("_") || peek().equals("^") ? "<mrow></mrow>" : atom(next());
    String below = "";
    String above = "";
    while (true) {
      if (accept("_")) {
        below += argument();
      } else if (accept("^")) {
        above += argument();
      } else if (!accept("\\limits") && !accept("\\nolimits")) {
        break;
      }
    }
    if (below.isEmpty() && above.isEmpty()) {
      return base;
    }
    String scripts =
        (below.isEmpty() ? "" : limits ? "under" : "sub")
            + (above.isEmpty() ? "" : limits ? "over" : "sup");
    return element("m" + scripts, base + below + above);
  }

  /** A group, or one character: the argument of x^23 is 2. */
  private String argument() {
    String token = next();
    if (token.matches("\\d.+")) {
      at -= token.length() - 1;
      return atom(token.substring(0, 1));
    }
    return atom(token);
  }

  private String atom(String token) {
    require(++depth < DEEPEST && !ENDS_OF_A_ROW.contains(token));
    String atom =
        switch (token) {
          case "{" -> closedBy("}", row());
          case "\\frac" -> element("mfrac", argument() + argument());
          case "\\tfrac", "\\dfrac" ->
              "<mfrac displaystyle=\"%s\">%s</mfrac>"
                  .formatted(token.equals("\\dfrac"), argument() + argument());
          case "\\sqrt" -> root();
          case "\\left" -> fenced(next(), closedBy("\\right", row()), next());
          case "\\begin" -> environment(braced());
          case "\\text", "\\textrm" ->
              element("mtext", Escape.html(braced()).replace(" ", "&#160;"));
          case "\\mathrm", "\\mathit", "\\mathbf", "\\mathbb" -> MathSymbols.word(token, word());
          case "\\operatorname" -> MathSymbols.function(word());
          case "\\hat" -> accented("^");
          case "\\tilde" -> accented("~");
          case "\\bar", "\\overline" -> accented("¯");
          default -> MathSymbols.element(token);
        };
    depth--;
    return atom;
  }

  private String root() {
    if (!accept("[")) {
      return element("msqrt", argument());
    }
    String degree = closedBy("]", atom(next()));
    return element("mroot", argument() + degree);
  }

  private String accented(String accent) {
    return "<mover accent=\"true\">%s<mo>%s</mo></mover>".formatted(argument(), accent);
  }

  private String environment(String name) {
    String table =
        switch (name) {
          case "aligned" -> table("rl", true);
          case "array" -> table(braced().replace(" ", ""), false);
          case "gathered" -> table("c", true);
          case "matrix" -> table("c", false);
          case "bmatrix" -> fenced("[", table("c", false), "]");
          case "pmatrix" -> fenced("(", table("c", false), ")");
          case "cases" -> fenced("\\{", table("l", false), ".");
          default -> throw new IllegalArgumentException(name);
        };
    expect("\\end");
    require(braced().equals(name));
    return table;
  }

  /** The letters of {@code columns} repeat as often as a row needs. */
  private String table(String columns, boolean display) {
    require(columns.matches("\\|?([lcr]\\|?)+"));
    List<String> styles = new ArrayList<>();
    for (String column : columns.replaceFirst("^\\|", "").split("(?=[lcr])", -1)) {
      String side = column.startsWith("l") ? "left" : column.startsWith("r") ? "right" : "center";
      // MathML Core has no columnalign, and Chromium moves a cell's content only by the second.
      String style = "padding:.2em .4em;text-align:%1$s;text-align:-webkit-%1$s".formatted(side);
      styles.add(column.endsWith("|") ? style + ";border-right:" + RULE : style);
    }
    var rows = new StringBuilder();
    String above = accept("\\hline") ? ";border-top:" + RULE : "";
    while (!peek().equals("\\end")) {
      List<String> cells = new ArrayList<>();
      do {
        cells.add(row());
      } while (accept("&"));
      require(accept("\\\\") || peek().equals("\\end"));
      String rules = above + (accept("\\hline") ? ";border-bottom:" + RULE : "");
      rows.append("<mtr>");
      for (int i = 0; i < cells.size(); i++) {
        String style = styles.get(i % styles.size()) + rules;
        rows.append("<mtd style=\"%s\">%s</mtd>".formatted(style, cells.get(i)));
      }
      rows.append("</mtr>");
      above = "";
    }
    return "<mtable displaystyle=\"%s\">%s</mtable>".formatted(display, rows);
  }

  private static String fenced(String left, String inside, String right) {
    return element("mrow", MathSymbols.fence(left) + inside + MathSymbols.fence(right));
  }

  private String word() {
    return peek().equals("{") ? braced() : next();
  }

  /** The text in braces, which holds no command. */
  private String braced() {
    expect("{");
    int end = latex.indexOf('}', at);
    require(end >= 0);
    String text = latex.substring(at, end);
    require(!text.contains("\\") && !text.contains("{"));
    at = end + 1;
    return text;
  }

  private static String element(String tag, String content) {
    return "<" + tag + ">" + content + "</" + tag + ">";
  }

  private String closedBy(String token, String content) {
    expect(token);
    return content;
  }

  private void expect(String token) {
    require(accept(token));
  }

  private boolean accept(String token) {
    return peek().equals(token) && next().equals(token);
  }

  private String peek() {
    int start = at;
    String token = next();
    at = start;
    return token;
  }

  /** Empty at the end. */
  private String next() {
    var token = TOKEN.matcher(latex);
    if (!token.find(at)) {
      return "";
    }
    at = token.end();
    return token.group();
  }

  private void require(boolean understood) {
    if (!understood) {
      throw new IllegalArgumentException("Not understood before character " + at);
    }
  }
}
