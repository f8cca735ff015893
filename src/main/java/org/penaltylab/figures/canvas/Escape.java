package org.penaltylab.figures.canvas;

import java.util.Map;
import java.util.regex.Pattern;

/** Makes a user's text harmless in each format, where it then reads as it was typed. */
public final class Escape {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]");

  /** What a spreadsheet takes for the start of a formula. */
  private static final Pattern FORMULA = Pattern.compile("^(?:[\\t\\r]|\\s*[=+\\-@])");

  private static final Map<Character, String> HTML =
      Map.of('&', "&amp;", '<', "&lt;", '>', "&gt;", '"', "&quot;", '\'', "&#39;");

  private Escape() {}

  /** For the content or a quoted attribute of HTML, SVG or XML. */
  public static String html(String text) {
    var out = new StringBuilder();
    for (char c : UNPRINTABLE.matcher(text).replaceAll(" ").toCharArray()) {
      out.append(HTML.getOrDefault(c, String.valueOf(c)));
    }
    return out.toString();
  }

  /**
   * For the content of HTML in a notebook, where MathJax would set what stands between two $ or in
   * \( \). It does not look across elements, so each of these characters gets its own.
   */
  public static String notebookHtml(String text) {
    return html(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
  }

  /** For running text in LaTeX; Greek letters and mathematical signs work in pdfLaTeX too. */
  public static String latex(String text) {
    return LatexText.of(UNPRINTABLE.matcher(text).replaceAll(" "));
  }

  /** One field of CSV. Text that a spreadsheet would run as a formula gets an apostrophe first. */
  public static String csv(String text) {
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    // Semicolons and tabs part the fields in some locales.
    boolean plain = inert.chars().noneMatch(c -> "\",;\t\n\r".indexOf(c) >= 0);
    return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
