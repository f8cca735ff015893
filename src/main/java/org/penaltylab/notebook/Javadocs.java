package org.penaltylab.notebook;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Shift-Tab: JShell reads Javadoc from sources, and has no public way to be told of ours. */
final class Javadocs {
  private static final String SOURCES = "META-INF/sources";

  private static final Pattern INLINE_TAG = Pattern.compile("\\{@(?:code|link)[\\s*]+#?([^{}]*)}");

  private Javadocs() {}

  static void offerTo(Object kernel) {
    try {
      Object analysis = Internals.call(Internals.call(kernel, "getJShell"), "sourceCodeAnalysis");
      List<Object> sources = new ArrayList<>((List<?>) Internals.call(analysis, "findSources"));
      Path ours = ourSources();
      sources.add(withoutInlineTags(ours));
      sources.add(ours);
      Internals.set(analysis, "availableSources", sources);
    } catch (ReflectiveOperationException | IOException | URISyntaxException | RuntimeException e) {
      Losses.add("Javadoc under Shift-Tab", e);
    }
  }

  /** The kernel shows a comment as it stands, so the root package gets a copy that reads well. */
  private static Path withoutInlineTags(Path sources) throws IOException {
    Path copy = temporary(Files.createTempDirectory("penaltylab-help"));
    Path org = temporary(Files.createDirectory(copy.resolve("org")));
    Path root = temporary(Files.createDirectory(org.resolve("penaltylab")));
    try (var files = Files.newDirectoryStream(sources.resolve("org/penaltylab"), "*.java")) {
      for (Path file : files) {
        String plain = INLINE_TAG.matcher(Files.readString(file)).replaceAll("$1");
        temporary(Files.writeString(root.resolve(file.getFileName().toString()), plain));
      }
    }
    return copy;
  }

  private static Path temporary(Path path) {
    path.toFile().deleteOnExit();
    return path;
  }

  private static Path ourSources() throws IOException, URISyntaxException {
    Path home = Path.of(Javadocs.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    // The jar stays open for as long as the kernel lives.
    return Files.isDirectory(home)
        ? home.resolve(SOURCES)
        : FileSystems.newFileSystem(home).getPath("/", SOURCES);
  }
}
