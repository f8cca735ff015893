package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.penaltylab.data.DataException;
import org.penaltylab.data.DataFile;
import org.penaltylab.data.TextLines;

/** A reader's place in a file, for its errors and its notes. */
final class Cursor {
  final Notes notes = new Notes();

  private final DataFile file;
  private final TextLines lines;

  Cursor(DataFile file, Reader in) {
    this.file = file;
    lines = new TextLines(file, in);
  }

  /** Null at the end. */
  @Nullable String nextLine() throws IOException {
    return lines.next();
  }

  long line() {
    return lines.number();
  }

  DataException error(String cause) {
    return error(line(), cause);
  }

  DataException error(long line, String cause) {
    return new DataException(file.line(line), cause);
  }

  /** For a part of the format that no set here stands for. */
  DataException unsupported(long line, String word, String meaning) {
    return error(
        line,
        "%s gives %s, which PenaltyLab does not read. Without them it would be another problem."
            .formatted(quoted(word), meaning));
  }

  void note(String sentence, String... names) {
    notes.add(line(), sentence, names);
  }

  /** A bound or a right-hand side, which is infinite from 1e20 on. */
  double end(long line, double value) {
    double end = Program.orInfinite(value);
    if (end != value) {
      notes.add(line, "a bound of size 1e20 or more was read as infinite, as HiGHS reads it.");
    }
    return end;
  }
}
