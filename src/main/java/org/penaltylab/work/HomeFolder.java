package org.penaltylab.work;

import java.nio.file.Path;

/** The ~ at the start of a path, which a shell would expand and Java does not. */
public final class HomeFolder {
  private HomeFolder() {}

  public static Path expand(Path path) {
    if (path.getRoot() != null
        || path.getNameCount() == 0
        || !path.getName(0).toString().equals("~")) {
      return path;
    }
    // Java gives "?" for a user whom the system does not list, as in many containers.
    Path known = Path.of(System.getProperty("user.home"));
    Path home = known.isAbsolute() ? known : Path.of(System.getenv().getOrDefault("HOME", "~"));
    return path.getNameCount() == 1 ? home : home.resolve(path.subpath(1, path.getNameCount()));
  }
}
