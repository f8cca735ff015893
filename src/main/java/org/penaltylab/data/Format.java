package org.penaltylab.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The text formats that show by their first lines what they are. */
public enum Format {
  MPS("an MPS file", "problem(%s)"),
  LP("a CPLEX LP file", "problem(%s)"),
  ARFF("an ARFF file", "readCsv(%1$s, label) or readTable(%1$s)"),
  LIBSVM("a LIBSVM file", "readLibsvm(%s)"),
  MATRIX_MARKET("a MatrixMarket file", "");

  /** Enough for the comments that stand above a public file. */
  private static final int HEAD = 1 << 18;

  private static final int LINES = 20;

  private static final Pattern MPS_OPENING =
      Pattern.compile("(?i)NAME(\\h.*)?|OBJ(SENSE?|NAME)(\\h.*)?|ROWS(\\h+\\d*)?");
  private static final Pattern MPS_ROW = Pattern.compile("(?i)[NLGE]\\h+\\S.*|COLUMNS");
  private static final Pattern LP_OPENING =
      Pattern.compile("(?i)(min|max)(imi[sz]e|imum)?((\\h+|\\h*:)(?![,;|]).*|\\\\.*)?");
  private static final Pattern LIBSVM_PAIR = Pattern.compile("(\\d++|qid):[-+.\\deE]++");

  private final String description;
  private final String call;

  Format(String description, String call) {
    this.description = description;
    this.call = call;
  }

  /** LP stands for any text that begins with its objective's sense, as a typed problem does too. */
  public static Optional<Format> of(DataFile file) {
    String head = file.head(HEAD);
    if (head.regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
      return Optional.of(MATRIX_MARKET);
    }
    if (isMps(firstLines(head, "*"))) {
      return Optional.of(MPS);
    }
    if (firstLines(head, "\\").stream().limit(1).anyMatch(LP_OPENING.asMatchPredicate())) {
      return Optional.of(LP);
    }
    if (firstLines(head, "%").stream()
        .limit(1)
        .anyMatch(line -> line.matches("(?is)@(relation|attribute)\\b.*"))) {
      return Optional.of(ARFF);
    }
    return isLibsvm(firstLines(head, "#")) ? Optional.of(LIBSVM) : Optional.empty();
  }

  private static List<String> firstLines(String head, String comment) {
    return head.lines()
        .map(CsvLines::tidy)
        .filter(line -> !line.isEmpty() && !line.startsWith(comment))
        .limit(LINES)
        .toList();
  }

  private static boolean isMps(List<String> lines) {
    int rows = 0;
    while (rows < lines.size() && !lines.get(rows).equalsIgnoreCase("ROWS")) {
      rows++;
    }
    return rows + 1 < lines.size()
        && MPS_OPENING.matcher(lines.get(0)).matches()
        && MPS_ROW.matcher(lines.get(rows + 1)).matches();
  }

  private static boolean isLibsvm(List<String> lines) {
    int pairs = 0;
    for (String line : lines) {
      String[] words = line.replaceFirst("\\h*#.*", "").split("\\h+", LINES);
      if (!words[0].matches("[-+.,\\deE]+")) {
        return false;
      }
      for (int k = 1; k < Math.min(words.length, LINES - 1); k++, pairs++) {
        if (!LIBSVM_PAIR.matcher(words[k]).matches()) {
          return false;
        }
      }
    }
    return pairs > 0;
  }

  /** The error for a file of this format that was given to the reader of another. */
  public DataException refusal(DataFile file) {
    return file.error(
        "this is %s. %s"
            .formatted(
                description,
                call.isEmpty()
                    ? "No call reads that format. Save the matrix as CSV, or as .npy for readNpy."
                    : "Read it with " + call.formatted(file.asArgument()) + "."));
  }
}
