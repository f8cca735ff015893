package org.penaltylab.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** Turns columns parted by runs of spaces and tabs into columns parted by one tab each. */
final class SpaceSeparated extends Reader {
  private final PushbackReader in;
  private boolean inQuotes;
  private boolean lineHasCell;

  SpaceSeparated(Reader in) {
    this.in = new PushbackReader(new BufferedReader(in));
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int c = next();
      if (c < 0) {
        return count == 0 ? -1 : count;
      }
      buffer[offset + count] = (char) c;
    }
    return length;
  }

  private int next() throws IOException {
    int c = in.read();
    boolean gap = false;
    while (!inQuotes && (c == ' ' || c == '\t')) {
      gap = true;
      c = in.read();
    }
    if (c < 0 || c == '\n' || c == '\r') {
      inQuotes = false;
      lineHasCell = false;
      return c;
    }
    if (gap && lineHasCell) {
      in.unread(c);
      return '\t';
    }
    lineHasCell = true;
    // R's write.table escapes a quotation mark with a backslash, and CSV by doubling it.
    int meant = c == '\\' && inQuotes && peek() == '"' ? '"' : c;
    inQuotes ^= meant == '"';
    return meant;
  }

  private int peek() throws IOException {
    int c = in.read();
    if (c >= 0) {
      in.unread(c);
    }
    return c;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
