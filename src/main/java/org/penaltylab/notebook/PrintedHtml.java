package org.penaltylab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Escape;

/**
 * A view's HTML as LaTeX, for nbconvert's PDF. That would else print the plain text, in a font
 * without λ, γ, ≤ and ≥. Paragraphs, emphasis, indices and tables are kept; of any other element,
 * its text. It uses longtable, array and adjustbox, which nbconvert loads.
 */
final class PrintedHtml {
  private static final Pattern UNPRINTED = Pattern.compile("(?is)<(style|script)\\b.*?</\\1>");
  private static final Pattern TABLE = Pattern.compile("(?is)<table\\b.*?</table>");
  private static final Pattern CAPTION = Pattern.compile("(?is)<caption\\b.*?</caption>");
  private static final Pattern ROW = Pattern.compile("(?is)<tr\\b.*?</tr>");
  private static final Pattern CELL = Pattern.compile("(?is)<t[hd]\\b.*?</t[hd]>");
  private static final Pattern PIECE = Pattern.compile("<(/?)([a-zA-Z]\\w*)[^>]*>|<?[^<]+|<");
  private static final Pattern BLOCK = Pattern.compile("br|p|div|pre|li|h\\d|details|summary|tr");
  private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|\\w+);");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "nbsp", " ", "ensp", " ");
  private static final Map<String, String> FACES =
      Map.of(
          "b",
          "textbf",
          "th",
          "textbf",
          "summary",
          "textbf",
          "i",
          "textit",
          "code",
          "texttt",
          "sub",
          "textsubscript",
          "sup",
          "textsuperscript");

  /** How many characters a line of the page holds in the tables' size of type. */
  private static final int LINE = 105;

  /** The space between two columns, in characters. */
  private static final int GAP = 2;

  /**
   * Teaches XeLaTeX the Greek letters and signs, so that headings, prose, code and printed text
   * keep them too, and drops the red boxes around what is no Java in a {@code %%problem}. An output
   * is our only way into a stock nbconvert's document. It reaches the pages before it through the
   * .aux file, which the next of nbconvert's three runs reads first; a macro with parameters would
   * not survive that.
   */
  private static final String SETUP =
      """
      \\ifdefined\\Umathcode\\ifdefined\\PLsetup\\else\\gdef\\PLsetup{{\
      \\def\\PLsign{\\global\\catcode\\count255=13 \\lccode126=\\count255 \
      \\lowercase{\\protected\\gdef~}}\\def\\do{\\afterassignment\\PLsign\\count255=}%s\
      \\do10003{\\ensuremath{\\checkmark}}\\do10007{\\ensuremath{\\times}}\
      \\expandafter\\gdef\\csname PY@tok@err\\endcsname{}}}\\PLsetup\
      \\immediate\\write\\csname @auxout\\endcsname{\\unexpanded{\\ifdefined\\PLsetup\\else\\AtBeginDocument}\
      {\\unexpanded\\expandafter{\\PLsetup}}\\noexpand\\fi}\\fi\\fi
      """
          .formatted(signs());

  private PrintedHtml() {}

  static String latex(String html) {
    String printed = UNPRINTED.matcher(html).replaceAll("");
    var out = new StringBuilder(SETUP + "\\begingroup\\raggedright\n");
    int at = 0;
    for (MatchResult table : TABLE.matcher(printed).results().toList()) {
      out.append(text(printed.substring(at, table.start()), "\\endgraf "));
      out.append(table(table.group()));
      at = table.end();
    }
    return out + text(printed.substring(at), "\\endgraf ") + "\\par\\endgroup\n";
  }

  /** A definition for each character beyond the Latin ones that has a spelling in LaTeX. */
  private static String signs() {
    return IntStream.rangeClosed('Α', 'ⱼ')
        // unicode-math spells \sum and its kind by these characters, so TeX would never end.
        .filter(c -> "∑∏√".indexOf(c) < 0)
        .filter(c -> Escape.latex(Character.toString(c)).startsWith("\\"))
        .mapToObj(c -> "\\do" + c + "{" + Escape.latex(Character.toString(c)) + "}")
        .collect(Collectors.joining());
  }

  /** Each run of text gets its own braces, so they balance whatever the tags do. */
  private static String text(String html, String lineBreak) {
    var out = new StringBuilder();
    List<String> faces = new ArrayList<>();
    boolean broken = false;
    for (MatchResult piece : PIECE.matcher(html).results().toList()) {
      if (piece.group(2) != null) {
        String tag = piece.group(2).toLowerCase(Locale.ROOT);
        broken |= BLOCK.matcher(tag).matches();
        if (FACES.containsKey(tag) && piece.group(1).isEmpty()) {
          faces.add(FACES.get(tag));
        } else {
          faces.remove(FACES.get(tag));
        }
      } else if (!broken || !piece.group().isBlank()) {
        String run =
            unescaped(piece.group())
                .lines()
                .map(Escape::latex)
                .collect(Collectors.joining(lineBreak));
        for (String face : faces) {
          run = "\\" + face + "{" + run + "}";
        }
        out.append(broken && !out.isEmpty() ? lineBreak : "").append(run);
        broken = false;
      }
    }
    return out.toString();
  }

  private static String table(String html) {
    List<List<String>> rows = all(ROW, html).stream().map(row -> all(CELL, row)).toList();
    int count = rows.stream().mapToInt(List::size).max().orElse(0);
    var out = new StringBuilder("\\par ");
    all(CAPTION, html).forEach(caption -> out.append(text(caption, " ")).append("\\par\n"));
    return count == 0 ? out.toString() : out + parts(rows, count);
  }

  /** A table too wide for the page goes on below, with its first column again. */
  private static String parts(List<List<String>> rows, int count) {
    var out = new StringBuilder();
    int from = 1;
    do {
      int to = Math.min(from + 1, count);
      while (to < count && fits(widths(columns(rows, from, to + 1), to - from + 2))) {
        to++;
      }
      out.append(grid(columns(rows, from, to), to - from + 1));
      from = to;
    } while (from < count);
    return out.toString();
  }

  /** The first column, and those from {@code from} up to but without {@code to}. */
  private static List<List<String>> columns(List<List<String>> rows, int from, int to) {
    return rows.stream()
        .map(
            row ->
                IntStream.concat(IntStream.of(0), IntStream.range(from, to))
                    .filter(c -> c < row.size())
                    .mapToObj(row::get)
                    .toList())
        .toList();
  }

  private static boolean fits(int[] widths) {
    return IntStream.of(widths).sum() + GAP * widths.length <= LINE;
  }

  private static String grid(List<List<String>> rows, int count) {
    int[] widths = widths(rows, count);
    boolean fits = fits(widths);
    var out = new StringBuilder();
    out.append("{\\footnotesize\\setlength{\\tabcolsep}{4pt}\n");
    out.append(
        fits ? "\\begin{longtable}[l]{" : "\\adjustbox{max width=\\linewidth}{\\begin{tabular}{");
    for (int width : widths) {
      out.append(">{\\raggedright\\arraybackslash}");
      out.append(String.format(Locale.ROOT, "p{%.3f\\linewidth}", width / (double) LINE));
    }
    out.append("}\n");
    for (List<String> row : rows) {
      out.append(
          row.stream().map(cell -> text(cell, "\\newline ")).collect(Collectors.joining(" & ")));
      boolean heading = !row.isEmpty() && row.stream().allMatch(cell -> cell.startsWith("<th"));
      out.append(heading ? " \\\\ \\hline\n" : " \\\\\n");
    }
    return out + (fits ? "\\end{longtable}" : "\\end{tabular}}") + "\\par}\n";
  }

  /** In characters. The widest column that can wrap gives way, until the table fits the line. */
  private static int[] widths(List<List<String>> rows, int count) {
    int[] widths = new int[count];
    int[] least = new int[count];
    for (List<String> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        String plain = unescaped(row.get(c).replaceAll("<[^>]*>", "")).strip();
        boolean bold = row.get(c).startsWith("<th");
        widths[c] = Math.max(widths[c], Math.min(LINE, width(plain, bold)));
        for (String word : plain.split("\\s+", -1)) {
          least[c] = Math.max(least[c], width(word, bold));
        }
      }
    }
    for (int excess = IntStream.of(widths).sum() + GAP * count - LINE; excess > 0; excess--) {
      IntStream.range(0, count)
          .filter(c -> widths[c] > least[c])
          .reduce((a, b) -> widths[a] >= widths[b] ? a : b)
          .ifPresent(c -> widths[c]--);
    }
    return widths;
  }

  /** In average characters. A capital or an underscore takes a half more, and bold a sixth. */
  private static int width(String text, boolean bold) {
    long wide = text.chars().filter(c -> Character.isUpperCase(c) || c == '_').count();
    return (int) ((text.length() + wide / 2.0) * (bold ? 7 / 6.0 : 1)) + 1;
  }

  private static String unescaped(String html) {
    return ENTITY
        .matcher(html)
        .replaceAll(
            entity -> {
              String name = entity.group(1);
              return Matcher.quoteReplacement(
                  name.startsWith("#x")
                      ? Character.toString(Integer.parseInt(name.substring(2), 16))
                      : name.startsWith("#")
                          ? Character.toString(Integer.parseInt(name.substring(1)))
                          : ENTITIES.getOrDefault(name, entity.group()));
            });
  }

  private static List<String> all(Pattern element, String html) {
    return element.matcher(html).results().map(MatchResult::group).toList();
  }
}
