package org.penaltylab.data;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.penaltylab.work.Memory;

/** The numbered lines of a text, under any line ending. A line that cannot fit is refused. */
public final class TextLines {
  /** The buffer before and after it grows, the line, and its words. */
  private static final int BYTES_A_CHARACTER = 16;

  private final DataFile file;
  private final Reader in;
  private char[] buffer = new char[1 << 14];
  private int start;
  private int limit;
  private boolean afterReturn;
  private long number;

  public TextLines(DataFile file, Reader in) {
    this.file = file;
    this.in = in;
  }

  /** The number of the last line, from 1. */
  public long number() {
    return number;
  }

  /** The next line, or null at the end. */
  public @Nullable String next() throws IOException {
    if (afterReturn && (start < limit || fill()) && buffer[start] == '\n') {
      start++;
    }
    int length = 0;
    do {
      for (int end = start + length; end < limit; end++) {
        if (buffer[end] == '\n' || buffer[end] == '\r') {
          afterReturn = buffer[end] == '\r';
          return take(end, end + 1);
        }
      }
      length = limit - start;
    } while (fill());
    return length == 0 ? null : take(limit, limit);
  }

  private String take(int end, int next) {
    String line = new String(buffer, start, end - start);
    start = next;
    number++;
    return line;
  }

  private boolean fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      limit -= start;
      start = 0;
    } else if (limit == buffer.length) {
      Memory.require(BYTES_A_CHARACTER * 2.0 * limit, file.line(number + 1) + ",");
      buffer = Arrays.copyOf(buffer, Memory.requireDoubles(2.0 * limit, file.line(number + 1)));
    }
    int read = in.read(buffer, limit, buffer.length - limit);
    limit += Math.max(0, read);
    return read > 0;
  }
}
