package org.penaltylab.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** The kernel's interrupt only sets a flag, so every long loop has to look at it. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if this thread was interrupted. The flag stays set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw stopped();
    }
  }

  /**
   * Does work that must not be interrupted, such as a library's static initialiser, on a thread of
   * its own. An interrupt of the caller stays pending. Called from a static initialiser, the work
   * must lie in another class, or the two threads wait for each other.
   */
  public static <T> T shielded(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work, task -> new Thread(task, "penaltylab-start").start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** The exception that ends interrupted work; it has no trace, which a notebook would print. */
  public static CancellationException stopped() {
    var stopped = new CancellationException("Interrupted.");
    stopped.setStackTrace(new StackTraceElement[0]);
    return stopped;
  }
}
