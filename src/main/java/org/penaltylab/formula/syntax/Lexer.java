package org.penaltylab.formula.syntax;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Token.Kind;
import org.penaltylab.work.Numbers;

/** Cuts a formula or a whole problem into tokens. A text with a backslash is LaTeX. */
public final class Lexer {
  public static final int MOST_CHARACTERS = 200_000;
  public static final int MOST_NESTING = 200;

  /** The vector of ones, 𝟏. */
  public static final String ONES = "𝟏";

  private static final int LONGEST_WORD = 100;
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\u200B\\u2062\\uFEFF]++");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.(?!\\.)\\d*+)?+|\\.\\d++)([eE][-+−]?\\d++)?");
  private static final Pattern PERCENT = Pattern.compile("(?:\\h|\\\\,)?+\\\\%");
  private static final Pattern RAISED = Pattern.compile("⁻?[⁰¹²³⁴-⁹]++");
  private static final Pattern RAISED_FRACTION =
      Pattern.compile("(⁻?)([⁰¹²³⁴-⁹]++)[ᐟ⁄]([⁰¹²³⁴-⁹]++)");
  private static final String LOW = "[₀-₉ᵢⱼₖₘₙₜ]";

  private static final String HIGH = "[⁰¹²³⁴-⁹ⁱʲᵏᵐⁿᵖᵗˣʸᶻᵃᵇ]";

  /** Raised or lowered text that is more than one number or index: ⁿ⁻¹, ᵢ₊₁, ₂ᵢ. */
  private static final Pattern SCRIPT =
      Pattern.compile(
          "(?<low>(?![₀-₉]++(?![₊₋₌]?L)|[ᵢⱼₖₘₙ]++(?![₊₋₌]?L))L(?:[₊₋₌]?L){0,99}+)".replace("L", LOW)
              + "|(?!⁻?[⁰¹²³⁴-⁹]++(?![⁺⁻]?H))⁻?H(?:[⁺⁻]?H){0,99}+".replace("H", HIGH));

  private static final Pattern SCRIPT_PART = Pattern.compile("(\\d+)|(\\p{L})|.");

  /** What stands before a function of Python or Java. */
  private static final Pattern MODULE =
      Pattern.compile("(?:np|numpy|jnp|torch|cp|cvxpy|[Mm]ath)\\.(?:linalg\\.)?(\\w++)");

  private static final Map<String, String> MODULE_NAMES =
      Map.of(
          "maximum", "max", "minimum", "min", "power", "pow", "fabs", "abs", "PI", "pi", "E", "e");

  private static final Pattern LOWERED = Pattern.compile("[₀-₉]++|[ᵢⱼₖₘₙ]++");

  /**
   * A Greek letter stands alone, so that 2πx is a product; an index ends a name, as in x1x2. The
   * letters from U+141E to U+142A look like raised signs, and are typed as such.
   */
  private static final String STEM =
      "log1p|(?<stem>\\p{IsGreek}(?<![ᵀᵢ])|[\\p{Lu}\\p{Ll}\\p{Lo}&&[^\\p{IsGreek}\\x{141E}-\\x{142A}]]++)"
          + "(?<index>(?:\\\\?_)?\\d++|_\\{\\d++}|\\[\\d++]|[₀-₉]++(?![₊₋₌]?"
          + LOW
          + "))?";

  private static final Pattern NAME =
      Pattern.compile(STEM + "(?<tail>\\\\?_\\w++(?:\\\\_\\w++){0,99}+)?");

  /** In LaTeX a subscript is one letter, so that a_ix_i is a product. */
  private static final Pattern LATEX_NAME =
      Pattern.compile(STEM + "(?<tail>_[ijk]{2}(?![\\w])|_[a-zA-Z])?");

  /** With a space and a term after it, sum_i is no name. */
  private static final Pattern OPERATOR =
      Pattern.compile("(sum|prod|max|min)(?=_[ijk]{1,2}(\\h++[\\w(|]|\\())");

  private static final Pattern SIGN =
      Pattern.compile(
          "\\*\\*|<=|>=|=<|=>|==|!=|:=|\\.{2,}+|\\.[*/^']|\\.T\\b|\\.(?!\\d)|Σ(?=_[{ijk])"
              + "|[-+*/^()\\[\\]{}|,;:<>=_'′’ᵀ⊤@−–·⋅×∗÷⊙≤≥⩽⩾≦≧≠≡⪯⪰≺≻≼≽∈∀∧∨√∛∑∏‖∥⟨⟩…⋯]");
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("**", "^"),
          Map.entry(".^", "^"),
          Map.entry("./", "/"),
          Map.entry(".'", "'"),
          Map.entry(".T", "'"),
          Map.entry("∧", "and"),
          Map.entry("∨", "or"),
          Map.entry("==", "="),
          Map.entry("=<", "<="),
          Map.entry("=>", ">="),
          Map.entry("−", "-"),
          Map.entry("–", "-"),
          Map.entry("⋅", "·"),
          Map.entry("@", "·"),
          Map.entry("×", "*"),
          Map.entry("∗", "*"),
          Map.entry("⊙", ".*"),
          Map.entry("÷", "/"),
          Map.entry("≤", "<="),
          Map.entry("⩽", "<="),
          Map.entry("≦", "<="),
          Map.entry("≥", ">="),
          Map.entry("⩾", ">="),
          Map.entry("≧", ">="),
          Map.entry("≻", "⪰"),
          Map.entry("≽", "⪰"),
          Map.entry("≺", "⪯"),
          Map.entry("≼", "⪯"),
          Map.entry("≠", "!="),
          Map.entry("≡", ":="),
          Map.entry("∈", "in"),
          Map.entry("∀", "for"),
          Map.entry("forall", "for"),
          Map.entry("∥", "‖"),
          Map.entry("′", "'"),
          Map.entry("’", "'"),
          Map.entry("ᵀ", "'"),
          Map.entry("…", "..."),
          Map.entry("⋯", "..."),
          Map.entry("Σ", "∑"));
  private static final Set<String> WORDS = Set.of("in", "or", "and", "for", "forall", "if");
  private static final Map<Character, String> FRACTIONS =
      Map.of('½', "0.5", '¼', "0.25", '¾', "0.75");

  private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]++|.|$)\\*?");
  private static final Pattern SKIP = Pattern.compile("\\[[-\\d.]++[a-z]{2}]");

  /** Each group is a keyword, whose standard spelling is in {@link #KEYWORDS}. */
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)(?:((?:\\\\|N(?=\\w{8}\\[))?minimi[sz]e(?:\\b|(?=_)))|((?:\\\\|N(?=\\w{8}\\[))?maximi[sz]e(?:\\b|(?=_)))"
              + "|(subject(?:\\h|~|\\\\[ ,;])++to\\b(?:\\h++the\\h++constraints?\\b)?|(?<=^\\h{0,9})st(?=\\h++(?!in\\b)[\\w(|]|:|$)|such\\h++that\\b|s\\.\\h?t\\.?(?!\\w)|\\\\st\\b)"
              + "|((?:where|let|with|param(?:eter)?s?)\\b)|(search\\h++in\\b)"
              + "|(over\\b|variables?(?=:|}|\\h++(?!in\\b)[\\p{L}\\\\$]))|(using(?=\\h++(?!in\\b)\\p{L})))\\h*+:?");

  private static final List<String> KEYWORDS =
      List.of("minimize", "maximize", "subject to", "where", "search in", "variable", "using");

  /** Before the objective, min and max are keywords: first in a line, or before a space. */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?i)(?:\\\\|arg\\h?)?(min|max)(?:(?<spaced>(?=\\h++[^(]|:))|(?!\\w)|(?=_\\{|_[a-z]\\h++[^=]))"
              + "\\h*+:?");

  private final boolean whole;
  private final boolean latex;
  private final List<Token> tokens = new ArrayList<>();
  private Place line = Place.startOf("");
  private int offset;
  private int depth;
  private boolean inText;
  private boolean objectiveSeen;
  private int matrices;
  private int environments;

  private Lexer(boolean whole, boolean latex) {
    this.whole = whole;
    this.latex = latex;
  }

  /** The tokens of one formula; the last is of the kind END. */
  public static List<Token> formula(String text) {
    var lexer = new Lexer(false, text.contains("\\"));
    lexer.read(Place.startOf(text));
    lexer.add(Kind.END, "", text.length());
    return lexer.tokens;
  }

  /** The tokens of a whole problem, with keywords and breaks. Its lines have no comments. */
  public static List<Token> problem(List<String> lines, boolean latex) {
    var lexer = new Lexer(true, latex);
    int number = 1;
    for (String row : lines) {
      lexer.read(new Place(row, number++, 0));
      if (lexer.matrices == 0) {
        lexer.add(lexer.environments > 0 ? Kind.GAP : Kind.BREAK, "", lexer.offset);
      }
    }
    return lexer.tokens;
  }

  private void read(Place start) {
    int length = start.text().length();
    if (length > MOST_CHARACTERS) {
      throw start
          .at(MOST_CHARACTERS)
          .error(
              "The formula has %s characters, and the limit is %s."
                  .formatted(Numbers.count(length), Numbers.count(MOST_CHARACTERS)),
              "Write it with sums and vectors, and give its numbers as data.");
    }
    line = start;
    read(0, length);
  }

  public static FormulaException tooDeep(Place place) {
    return place.error(
        "The formula is nested more than " + MOST_NESTING + " levels deep, which is the limit.",
        "Write it with fewer brackets, signs and powers inside each other.");
  }

  private void read(int from, int to) {
    if (depth++ > MOST_NESTING) {
      throw tooDeep(line.at(from));
    }
    offset = from;
    while (offset < to) {
      readToken(SPACE.matcher(line.text()).region(offset, to));
    }
    depth--;
  }

  private void readToken(Matcher match) {
    int next = line.text().codePointAt(offset);
    String fraction = FRACTIONS.get(line.text().charAt(offset));
    if (match.lookingAt()) {
      offset = match.end();
    } else if (whole && readKeyword(match)) {
      objectiveSeen |= tokens.get(tokens.size() - 1).text().endsWith("imize");
    } else if (match.usePattern(SIGN).lookingAt()) {
      String sign = match.group().startsWith("..") ? "..." : match.group();
      add(Kind.SIGN, SPELLINGS.getOrDefault(sign, sign), match.end());
    } else if (match.usePattern(NUMBER).lookingAt()) {
      readNumber(match);
    } else if (match.usePattern(RAISED_FRACTION).lookingAt()) {
      readRaisedFraction(match);
    } else if (match.usePattern(SCRIPT).lookingAt()) {
      readScript(match);
    } else if (match.usePattern(RAISED).lookingAt()) {
      add(Kind.RAISED, plain(match.group()), match.end());
    } else if (match.usePattern(LOWERED).lookingAt()) {
      String index = plain(match.group());
      add(Kind.SIGN, "_", offset);
      add(Character.isDigit(index.charAt(0)) ? Kind.NUMBER : Kind.NAME, index, match.end());
    } else if (match.usePattern(MODULE).lookingAt()) {
      readModule(match);
    } else if (match.usePattern(OPERATOR).lookingAt()) {
      add(Kind.NAME, match.group(), match.end());
    } else if (match.usePattern(latex && !inText ? LATEX_NAME : NAME).lookingAt()) {
      String name = name(match).replace("\\", "");
      String stem = String.valueOf(match.group("stem"));
      if (line.at(offset).isAt(stem + "[")
          && Functions.isEntrywise(stem.toLowerCase(Locale.ROOT))) {
        // The 2 of Sqrt[2] is no index.
        add(Kind.NAME, stem, match.end("stem"));
      } else if (WORDS.contains(name)) {
        add(Kind.SIGN, SPELLINGS.getOrDefault(name, name), match.end());
      } else {
        add(latex && !inText ? Kind.LETTERS : Kind.NAME, name, match.end());
      }
    } else if (fraction != null) {
      add(Kind.NUMBER, fraction, offset + 1);
    } else if (next == '∞' || next == ONES.codePointAt(0)) {
      add(Kind.NAME, next == '∞' ? "inf" : ONES, offset + Character.charCount(next));
    } else if (next == '⁺' || next == '₊') {
      add(Kind.SIGN, "_", offset);
      add(Kind.SIGN, "+", offset + 1);
    } else if (!latex && line.at(offset).isAt("&&")) {
      add(Kind.SIGN, "and", offset + 2);
    } else if (next == '&') {
      add(matrices > 0 || !latex ? Kind.SIGN : Kind.GAP, ",", offset + 1);
    } else if (latex && (next == '$' || next == '~')) {
      offset++;
    } else if (match.usePattern(COMMAND).lookingAt()) {
      readCommand(match.group(1), match.end(), match.regionEnd());
    } else if (next == '⌈' || next == '⌊') {
      add(Kind.NAME, next == '⌈' ? "ceil" : "floor", offset);
      add(Kind.SIGN, "(", offset + 1);
    } else if (next == '⌉' || next == '⌋') {
      add(Kind.SIGN, ")", offset + 1);
    } else {
      throw line.at(offset)
          .error(
              "This character (U+%04X) has no meaning in a formula.".formatted(next),
              next == '%'
                  ? "Write 0.05 for 5%, and # before a comment."
                  : "Use numbers, names, + - * / ^, brackets and functions such as sqrt(x).");
    }
  }

  private void readRaisedFraction(Matcher match) {
    add(Kind.SIGN, "^", offset);
    add(Kind.SIGN, "(", offset);
    if (!match.group(1).isEmpty()) {
      add(Kind.SIGN, "-", match.end(1));
    }
    add(Kind.NUMBER, plain(match.group(2)), match.end(2));
    add(Kind.SIGN, "/", match.start(3));
    add(Kind.NUMBER, plain(match.group(3)), match.end());
    add(Kind.SIGN, ")", offset);
  }

  private void readScript(Matcher match) {
    int start = offset;
    add(Kind.SIGN, match.group("low") == null ? "^" : "_", start);
    add(Kind.SIGN, "{", start);
    for (Matcher part = SCRIPT_PART.matcher(plain(match.group())); part.find(); ) {
      Kind kind =
          part.group(1) != null ? Kind.NUMBER : part.group(2) != null ? Kind.NAME : Kind.SIGN;
      add(kind, part.group(), start + part.end());
    }
    add(Kind.SIGN, "}", offset);
  }

  private void readModule(Matcher match) {
    String name = MODULE_NAMES.getOrDefault(match.group(1), match.group(1));
    offset = match.start(1);
    if (Functions.isKnown(name) || name.matches("pi|e|inf")) {
      add(Kind.NAME, name, match.end());
    } else if (name.equals("array") && line.at(match.end()).isAt("(")) {
      offset = match.end();
    } else {
      throw line.at(offset)
          .error("There is no function " + name + ".", "Use one of " + Functions.names() + ".");
    }
  }

  private void readNumber(Matcher match) {
    String digits = plain(match.group());
    int end = match.end();
    Matcher percent = PERCENT.matcher(line.text()).region(end, match.regionEnd());
    if (digits.matches("[\\d.]{1,99}") && percent.lookingAt()) {
      add(Kind.NUMBER, new BigDecimal(digits).movePointLeft(2).toPlainString(), percent.end());
    } else {
      add(Kind.NUMBER, digits, end);
    }
  }

  private boolean readKeyword(Matcher match) {
    char before = offset == 0 ? ' ' : line.text().charAt(offset - 1);
    if (before == '.' || before == '_' || (before < 128 && Character.isLetterOrDigit(before))) {
      return false;
    }
    if (match.useTransparentBounds(true).usePattern(KEYWORD).lookingAt()) {
      int group = 1;
      while (match.group(group) == null) {
        group++;
      }
      add(Kind.KEYWORD, KEYWORDS.get(group - 1), match.end());
      return true;
    }
    if (!objectiveSeen
        && match.usePattern(OPENING).lookingAt()
        && (match.group("spaced") != null || startsLine())) {
      add(
          Kind.KEYWORD,
          match.group(1).equalsIgnoreCase("min") ? "minimize" : "maximize",
          match.end());
      return true;
    }
    return false;
  }

  private boolean startsLine() {
    int last = tokens.size() - 1;
    while (last >= 0 && tokens.get(last).kind() == Kind.GAP) {
      last--;
    }
    return last < 0 || tokens.get(last).kind() == Kind.BREAK;
  }

  private void readCommand(String command, int end, int limit) {
    String sign = LatexCommands.SIGNS.get(command);
    String name = LatexCommands.NAMES.get(command);
    if (whole && !objectiveSeen && command.matches("(arg)?(min|max)") && startsLine()) {
      add(Kind.KEYWORD, command.endsWith("min") ? "minimize" : "maximize", end);
      objectiveSeen = true;
    } else if (sign != null || name != null) {
      add(sign != null ? Kind.SIGN : Kind.NAME, sign != null ? sign : String.valueOf(name), end);
    } else if (command.equals("\\")) {
      Matcher skip = SKIP.matcher(line.text()).region(end, limit);
      add(
          matrices == 0 && whole ? Kind.BREAK : Kind.SIGN,
          ";",
          skip.lookingAt() ? skip.end() : end);
    } else if (command.matches("[lr](ceil|floor)")) {
      if (command.startsWith("l")) {
        add(Kind.NAME, command.substring(1), offset);
      }
      add(Kind.SIGN, command.startsWith("l") ? "(" : ")", end);
    } else if (command.equals("quad") || command.equals("qquad")) {
      add(Kind.GAP, "", end);
    } else if (command.isBlank() || LatexCommands.IGNORED.contains(command)) {
      boolean invisible = command.matches("left|right") && line.text().startsWith(".", end);
      offset = invisible ? end + 1 : end;
    } else if (LatexCommands.IGNORED_WITH_ARGUMENT.contains(command)) {
      offset = argumentEnd(end, limit);
    } else if (command.equals("begin") || command.equals("end")) {
      readEnvironment(command.equals("begin"), end, limit);
    } else if (command.equals("underset")) {
      int below = argumentEnd(end, limit);
      int above = argumentEnd(below, limit);
      readArgument(below, above);
      add(Kind.SIGN, "_", offset);
      read(end, below);
      offset = above;
    } else {
      readStyled(command, end, limit);
    }
  }

  private void readStyled(String command, int end, int limit) {
    boolean words = LatexCommands.TEXT.contains(command);
    boolean accent = LatexCommands.ACCENTS.contains(command);
    if (!words && !accent && !LatexCommands.FONTS.contains(command)) {
      throw line.at(offset)
          .error(
              "This command of LaTeX has no meaning in a formula.",
              "Use \\frac, \\sqrt, \\sum, \\|, \\top, \\le and the like, or plain text.");
    }
    int to = argumentEnd(end, limit);
    int first = tokens.size();
    boolean outer = inText;
    inText = words;
    readArgument(end, to);
    inText = outer;
    Token only = tokens.size() == first + 1 ? tokens.get(first) : null;
    if (accent && (only == null || !only.isName())) {
      throw line.at(end)
          .error(
              "An accent is part of a name, and this is none.",
              "Write \\bar{x}, or mean(…) for a mean.");
    }
    if (only == null) {
      return;
    }
    int greek = LatexCommands.GREEK_LETTERS.indexOf(only.text());
    if (accent) {
      tokens.set(first, new Token(Kind.NAME, only.text() + command, only.place(), to));
    } else if (!words && only.text().equals("1")) {
      tokens.set(first, new Token(Kind.NAME, ONES, only.place(), to));
    } else if (command.equals("mathit") && only.isName(".") && greek >= 0) {
      tokens.set(first, only.spelled(LatexCommands.GREEK_NAMES.get(greek)));
    }
  }

  private void readEnvironment(boolean begins, int end, int limit) {
    int to = argumentEnd(end, limit);
    String name = line.text().substring(end, to);
    if (name.matches("\\h*\\{([pbB]|small)?matrix\\*?}")) {
      matrices = Math.max(0, matrices + (begins ? 1 : -1));
      add(Kind.SIGN, begins ? "[" : "]", to);
    } else if (name.matches(
        "\\h*\\{(align(ed)?(at)?|array|equation|eqnarray|gather(ed)?|split|cases|subequations)\\*?}")) {
      environments = Math.max(0, environments + (begins ? 1 : -1));
      boolean columns = begins && name.matches(".*(array|at\\*?)}") && !name.contains("eqn");
      add(whole ? Kind.BREAK : Kind.GAP, "", columns ? argumentEnd(to, limit) : to);
    } else {
      throw line.at(offset)
          .error("This environment is not known.", "Use aligned, align, array or pmatrix.");
    }
  }

  private void readArgument(int from, int to) {
    String argument = line.text().substring(from, to);
    boolean braced = argument.strip().startsWith("{");
    read(braced ? from + argument.indexOf('{') + 1 : from, braced ? to - 1 : to);
    offset = to;
  }

  /** The end of the group in braces, or of the one letter or command, that comes next. */
  private int argumentEnd(int from, int limit) {
    String text = line.text();
    int open = 0;
    for (int at = from; at < limit; at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        Matcher command = COMMAND.matcher(text).region(at, limit);
        at = command.lookingAt() ? command.end() - 1 : at;
      }
      open += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (open <= 0 && c != ' ') {
        return at + 1;
      }
    }
    throw line.at(offset)
        .error(
            "This command lacks its argument.", "Give it in braces, and close them on this line.");
  }

  private static String name(Matcher match) {
    String index = match.group("index");
    if (index == null) {
      return match.group();
    }
    String digits = plain(index).replaceAll("\\D", "").replaceFirst("^0+(?=.)", "");
    return match.group("stem") + digits + (match.group("tail") == null ? "" : match.group("tail"));
  }

  /** With raised and lowered digits as ordinary ones. */
  private static String plain(String digits) {
    return Normalizer.normalize(digits, Normalizer.Form.NFKC).replace('−', '-');
  }

  private void add(Kind kind, String word, int end) {
    if (word.length() > LONGEST_WORD) {
      throw line.at(offset)
          .error("A name or number has at most " + LONGEST_WORD + " characters.", "Shorten it.");
    }
    tokens.add(new Token(kind, word, line.at(offset), end));
    offset = end;
  }
}
