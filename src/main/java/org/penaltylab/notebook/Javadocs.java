package org.penaltylab.notebook;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/** Shift-Tab: JShell reads Javadoc from sources, and has no public way to be told of ours. */
final class Javadocs {
  private static final String SOURCES = "META-INF/sources";

  private Javadocs() {}

  static void offerTo(BaseKernel kernel) {
    try {
      Object analysis = Internals.call(Internals.call(kernel, "getJShell"), "sourceCodeAnalysis");
      List<Object> sources = new ArrayList<>((List<?>) Internals.call(analysis, "findSources"));
      sources.add(ourSources());
      Internals.set(analysis, "availableSources", sources);
    } catch (ReflectiveOperationException | IOException | URISyntaxException | RuntimeException e) {
      // Shift-Tab then shows the signatures alone.
    }
  }

  private static Path ourSources() throws IOException, URISyntaxException {
    Path home = Path.of(Javadocs.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    // The jar stays open for as long as the kernel lives.
    return Files.isDirectory(home)
        ? home.resolve(SOURCES)
        : FileSystems.newFileSystem(home).getPath("/", SOURCES);
  }
}
