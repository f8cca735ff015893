package org.penaltylab.data;

import java.nio.file.Path;
import org.penaltylab.work.Numbers;

/** A short text file as a whole, decoded as every other file is. */
public final class TextFile {
  private TextFile() {}

  /** Refuses one with more than so many characters. */
  public static String read(Path path, int mostCharacters) {
    var file = new DataFile(path);
    return file.text(
        reader -> {
          var text = new StringBuilder();
          char[] buffer = new char[8192];
          for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            if (text.append(buffer, 0, count).length() > mostCharacters) {
              throw file.error(
                  "it has more than " + Numbers.count(mostCharacters) + " characters, the limit.");
            }
          }
          return text.toString();
        });
  }
}
