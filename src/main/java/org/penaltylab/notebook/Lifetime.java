package org.penaltylab.notebook;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Ends the JVM with its kernel. JJava's shutdown does not, and on Windows Jupyter then kills only
 * the launcher, which cannot become the JVM there. A cell's endless loop would spin on unseen.
 */
final class Lifetime {
  /** The system property that holds the launcher's process id. */
  private static final String LAUNCHER = "penaltylab.launcher";

  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long SHUTDOWN_HOOK_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** A {@code java} on the PATH may itself be a program that starts the real one. */
  private static final int MOST_GENERATIONS = 8;

  private Lifetime() {}

  static void endWithLauncher() {
    Long launcher = Long.getLong(LAUNCHER);
    if (launcher != null && launcher != ProcessHandle.current().pid()) {
      endWhen(() -> !isLivingAncestor(launcher));
    }
  }

  /** For the extension's removal, which a later JJava might also do for other reasons. */
  static void endIfShuttingDown() {
    if (StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("onShutdown")))) {
      endWhen(() -> true);
    }
  }

  /** The first pause lets the kernel answer a request to shut down. */
  private static void endWhen(BooleanSupplier due) {
    Runnable watch =
        () -> {
          do {
            LockSupport.parkNanos(PAUSE_NANOS);
          } while (!due.getAsBoolean());
          end();
        };
    Daemons.named("penaltylab-lifetime").newThread(watch).start();
  }

  private static void end() {
    try {
      Daemons.named("penaltylab-exit").newThread(() -> System.exit(0)).start();
      LockSupport.parkNanos(SHUTDOWN_HOOK_NANOS);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** Being alive is not enough: a dead launcher's id may have gone to another process. */
  private static boolean isLivingAncestor(long pid) {
    try {
      return Stream.iterate(
              ProcessHandle.current().parent(),
              Optional::isPresent,
              parent -> parent.flatMap(ProcessHandle::parent))
          .limit(MOST_GENERATIONS)
          .flatMap(Optional::stream)
          .anyMatch(parent -> parent.pid() == pid && parent.isAlive());
    } catch (OutOfMemoryError cellFillsTheHeap) {
      return true;
    }
  }
}
