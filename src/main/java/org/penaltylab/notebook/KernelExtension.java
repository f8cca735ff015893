package org.penaltylab.notebook;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.penaltylab.work.Progress;

/** What JJava runs when it finds PenaltyLab on its class path. */
public final class KernelExtension implements Extension {
  /** Set to {@code off} where a notebook is run for export, and nobody is there to drag or wait. */
  private static final String WIDGETS = "PENALTYLAB_WIDGETS";

  @Override
  public void install(BaseKernel kernel) {
    Lifetime.endWithLauncher();
    // A stock kernel is started without our flags.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    boolean live = !"off".equalsIgnoreCase(System.getenv(WIDGETS));
    var bar = new ProgressBar(kernel.getIO().display);
    if (live) {
      Progress.listen(bar);
    }
    var threads = CellThreads.of(kernel, bar::interrupted);
    new Renderers(kernel, threads, live).register();
    kernel.getMagicsRegistry().registerCellMagic("problem", new ProblemMagic());
    Javadocs.offerTo(kernel);
    Inspector.install(kernel);
    Hints.install(kernel);
    try {
      Evaluation.run(kernel, imports());
    } catch (UnsupportedOperationException otherKernel) {
      Losses.add("its imports and %%problem", otherKernel);
      Losses.tell(System.err);
    }
  }

  @Override
  public void uninstall(BaseKernel kernel) {
    Progress.listen(null);
    Lifetime.endIfShuttingDown();
  }

  private static String imports() {
    try (InputStream in = KernelExtension.class.getResourceAsStream("imports.jsh")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
