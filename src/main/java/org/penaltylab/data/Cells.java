package org.penaltylab.data;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of one cell can be, beside a number. */
final class Cells {
  /** The order of the alphabet, whatever the case, the accents and the locale. */
  static final Comparator<String> ALPHABETICAL =
      Comparator.comparing(Cells::sortKey).thenComparing(Comparator.naturalOrder());

  private static final Set<String> MISSING =
      Set.of("", "?", ".", "na", "<na>", "n/a", "#n/a", "nan", "null");
  private static final int LONGEST_MISSING = 4;

  /** A spreadsheet's error in any language, such as #DIV/0!, #NAME? or #WERT!. */
  private static final Pattern ERROR =
      Pattern.compile("#[¡¿]?\\p{Lu}[\\p{Lu}\\d/_]*+[!?]|#N/[AD]|#NV|#GETTING_DATA|Err:\\d{3}");

  private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(inf|infinity|∞)");
  private static final Pattern ORNATE =
      Pattern.compile("[-+−(\\p{Sc}\\h]*+[.,]?\\d[\\d.,/'’\\h]*+([eE][-+]?\\d++)?[%‰\\p{Sc})]*+");

  private static final Pattern SPACES = Pattern.compile("[\\h\\v\\u200B]+");
  private static final Pattern SPACE_BESIDE_NO_DIGITS = Pattern.compile("(?<!\\d) | (?!\\d)");

  private Cells() {}

  static boolean isMissing(String cell) {
    return cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isText(String cell) {
    return !isMissing(cell) && !DecimalMark.isNumber(cell);
  }

  static boolean isError(String cell) {
    return ERROR.matcher(cell).matches();
  }

  /** Text that could name a column or a unit. An error stands for a value, and cannot. */
  static boolean isWord(String cell) {
    return isText(cell) && !isError(cell);
  }

  /** Textbooks print a dash where a table has no entry. */
  static boolean isDash(String cell) {
    return cell.length() == 1 && "-−–—".contains(cell);
  }

  /** The same for all texts that differ only in spaces, except that 1 12 is not 11 2. */
  static String withoutSpaces(String text) {
    return text.chars().noneMatch(c -> Numerals.isBlank((char) c))
        ? text
        : SPACE_BESIDE_NO_DIGITS.matcher(SPACES.matcher(text).replaceAll(" ")).replaceAll("");
  }

  static boolean isInfinite(String cell) {
    return INFINITE.matcher(cell).matches();
  }

  /** Whether it was meant as a number and is none, like 5%, $3, 1/2, 1.2.3 or inf. */
  static boolean isMalformedNumber(String cell) {
    return isInfinite(cell) || (ORNATE.matcher(cell).matches() && !DecimalMark.isNumber(cell));
  }

  private static String sortKey(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }
}
