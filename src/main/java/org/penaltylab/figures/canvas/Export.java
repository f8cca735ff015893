package org.penaltylab.figures.canvas;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.UUID;
import org.penaltylab.work.HomeFolder;
import org.penaltylab.work.Require;

/** Puts a finished figure or table into a file. */
public final class Export {
  private static final int MOST_LINKS = 40;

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

  /**
   * Writes beside the file and then moves, so that a failure leaves the old file whole. Returns the
   * file, with a leading ~ expanded.
   */
  public static Path write(Path given, byte[] bytes) {
    Path file = HomeFolder.expand(given);
    try {
      replace(linkTarget(file.toAbsolutePath()), bytes);
      return file;
    } catch (IOException e) {
      throw new IllegalArgumentException("Cannot write \"" + file + "\": " + cause(e), e);
    }
  }

  /** These exceptions carry only a path, and say the cause by their class. */
  private static String cause(IOException e) {
    if (e instanceof FileAlreadyExistsException taken) {
      return "\"" + taken.getFile() + "\" is a file, where a folder is needed.";
    }
    if (e instanceof AccessDeniedException) {
      return "there is no permission to write there.";
    }
    return e instanceof NoSuchFileException ? "its folder cannot be made." : "" + e.getMessage();
  }

  /** A move would replace the link, where the user means the file behind it. */
  private static Path linkTarget(Path file) throws IOException {
    Path target = file;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links run in a circle");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isRegularFile(target)) {
      // A pipe or a device holds nothing to lose, and a folder gives the right error.
      Files.write(target, bytes);
      return;
    }
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    Path part = target.resolveSibling(".penaltylab-" + UUID.randomUUID() + ".part");
    Path folder = part.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      // A stream, for an interrupt would close a channel.
      try (var out = new FileOutputStream(part.toFile())) {
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          keepPermissions(target, part);
        }
        out.write(bytes);
        out.getFD().sync();
      }
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** Some shared drives refuse any change of permissions, but give all files the same. */
  private static void keepPermissions(Path old, Path part) throws IOException {
    var permissions = Files.getPosixFilePermissions(old);
    if (!permissions.equals(Files.getPosixFilePermissions(part))) {
      Files.setPosixFilePermissions(part, permissions);
    }
  }
}
