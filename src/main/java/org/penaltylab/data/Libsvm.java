package org.penaltylab.data;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * Reads lines of the form {@code label [qid:q] index:value … [# comment]}, in one pass. Indices
 * count from 1, or from 0 in a file that uses the index 0.
 */
public final class Libsvm {
  private static final int LONGEST_TOKEN = 1100;

  /** What an entry or a row takes at the peak, while growing arrays are copied. */
  private static final int PEAK_BYTES = 48;

  private final DataFile file;
  private final OptionalInt stated;
  private final int firstIndex;
  private final RowsBuilder rows = new RowsBuilder();
  private final DoubleStream.Builder labels = DoubleStream.builder();
  private final StringBuilder token = new StringBuilder();

  /** The open row's entries: the column in the high half, the position in values in the low. */
  private long[] keys = new long[64];

  private double[] values = new double[64];
  private int size;
  private boolean rowIsOpen;
  private boolean sawIndexZero;
  private long line = 1;
  private long tokens;
  private int width;

  private Libsvm(DataFile file, OptionalInt stated, int firstIndex) {
    this.file = file;
    this.stated = stated;
    this.firstIndex = firstIndex;
  }

  /** With as many features as its highest index shows. */
  public static Dataset read(Path path) {
    return read(new DataFile(path), OptionalInt.empty());
  }

  /** With the stated number of features, of which the file may leave the last unused. */
  public static Dataset read(Path path, int features) {
    return read(new DataFile(path), OptionalInt.of(Require.dimension(features, "features")));
  }

  public static Dataset read(DataFile file, OptionalInt features) {
    Format format = Format.of(file).orElse(Format.LIBSVM);
    if (format != Format.LIBSVM && format != Format.LP) {
      throw format.refusal(file);
    }
    return file.text(in -> new Libsvm(file, features, 1).parse(in))
        .or(() -> file.text(in -> new Libsvm(file, features, 0).parse(in)))
        .orElseThrow();
  }

  /** Empty if it was counting from 1 and met the index 0. */
  private Optional<Dataset> parse(Reader in) throws IOException {
    char[] buffer = new char[1 << 14];
    boolean inComment = false;
    char previous = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      for (int k = 0; k < count && !sawIndexZero; k++) {
        char c = buffer[k];
        if (c == '\n' || c == '\r') {
          endRow();
          inComment = false;
          line += c == '\n' && previous == '\r' ? 0 : 1;
        } else if (inComment || c == '#') {
          inComment = true;
        } else if (Numerals.isBlank(c)) {
          endToken();
        } else if (token.append(c).length() > LONGEST_TOKEN) {
          throw broken("is too long to be a number. Is this a LIBSVM file?");
        }
        previous = c;
      }
      if (sawIndexZero) {
        return Optional.empty();
      }
    }
    endRow();
    return sawIndexZero ? Optional.empty() : Optional.of(finish());
  }

  private void endToken() {
    if (token.isEmpty()) {
      return;
    }
    if (++tokens % 4096 == 0) {
      Memory.require((double) PEAK_BYTES * (double) tokens, file.line(line) + ": the data so far");
    }
    if (rowIsOpen) {
      readEntry();
    } else {
      readLabel();
    }
    token.setLength(0);
  }

  private void readLabel() {
    double label = Numerals.parse(token, 0, token.length());
    if (Double.isNaN(label)) {
      throw broken(
          token.indexOf(",") >= 0 || token.indexOf(";") >= 0
              ? "is no label, which is one number with a decimal point. For a CSV file, use readCsv."
              : "is no label. A line starts with one finite number, as in: +1 3:0.5 7:1");
    }
    labels.add(label);
    rowIsOpen = true;
  }

  private void readEntry() {
    int colon = Numerals.afterDigits(token, 0, token.length());
    if (colon == 0 && token.toString().matches("qid:-?\\d+")) {
      return;
    }
    if (colon == 0 || colon == token.length() || token.charAt(colon) != ':') {
      throw broken("is not index:value with a whole index of 0 or more, such as 3:0.5.");
    }
    double value = Numerals.parse(token, colon + 1, token.length());
    if (Double.isNaN(value)) {
      throw broken("has no finite number, written with a decimal point, after its colon.");
    }
    double column = Numerals.parse(token, 0, colon) - firstIndex;
    if (!(column < stated.orElse(Require.MOST_VARIABLES))) {
      throw broken(
          "has an index beyond the %s features %s%s."
              .formatted(
                  Numbers.count(stated.orElse(Require.MOST_VARIABLES)),
                  stated.isPresent() ? "that were stated" : "that are the limit",
                  firstIndex == 0 ? " (this file counts from 0)" : ""));
    }
    if (column < 0) {
      sawIndexZero = true;
      return;
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    keys[size] = (long) column << 32 | size;
    values[size++] = value;
  }

  private void endRow() {
    endToken();
    if (!rowIsOpen) {
      return;
    }
    Arrays.sort(keys, 0, size);
    int last = -1;
    for (int k = 0; k < size; k++) {
      int column = (int) (keys[k] >> 32);
      double value = values[(int) keys[k]];
      if (column == last) {
        token.append(column + firstIndex).append(':').append(Numbers.text(value, 15));
        throw broken("repeats the index " + (column + firstIndex) + ". Keep one of the two.");
      }
      rows.add(column, value);
      last = column;
    }
    rows.endRow();
    width = Math.max(width, last + 1);
    size = 0;
    rowIsOpen = false;
  }

  private Dataset finish() {
    if (rows.count() == 0) {
      throw file.error("the file has no data.");
    }
    if (stated.orElse(width) == 0) {
      throw file.error("the file has labels, but no index:value. State the number of features.");
    }
    var data =
        new Dataset(
            file.name(),
            rows.build(stated.orElse(width)),
            labels.build().toArray(),
            Dataset.Description.NONE);
    return firstIndex == 0 ? data.noting("The file uses the index 0, so it counts from 0.") : data;
  }

  private DataException broken(String fault) {
    return new DataException(file.line(line), DataException.quoted(token) + " " + fault);
  }
}
