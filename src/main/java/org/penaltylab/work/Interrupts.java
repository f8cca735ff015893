package org.penaltylab.work;

import java.util.concurrent.CancellationException;

/** The kernel's interrupt only sets a flag, so every long loop has to look at it. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws {@link CancellationException} if this thread was interrupted. The flag stays set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw stopped();
    }
  }

  /** The exception that ends interrupted work; it has no trace, which a notebook would print. */
  public static CancellationException stopped() {
    var stopped = new CancellationException("Interrupted.");
    stopped.setStackTrace(new StackTraceElement[0]);
    return stopped;
  }
}
