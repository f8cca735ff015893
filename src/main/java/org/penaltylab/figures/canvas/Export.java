package org.penaltylab.figures.canvas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.penaltylab.work.Require;

/** Puts a finished figure or table into a file. */
public final class Export {
  private Export() {}

  /** Which of the endings the file has, in any case. */
  public static String ending(Path file, String... endings) {
    String name = Require.present(file, "The file").toString().toLowerCase(Locale.ROOT);
    for (String ending : endings) {
      if (name.endsWith("." + ending)) {
        return ending;
      }
    }
    throw new IllegalArgumentException(
        "The file's name gives the format and must end in .%s, but is \"%s\"."
            .formatted(String.join(" or .", endings), file));
  }

  public static Path write(Path file, byte[] bytes) {
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new IllegalArgumentException("Cannot write \"" + file + "\": " + e, e);
    }
  }
}
