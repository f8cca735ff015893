package org.penaltylab.notebook;

import java.util.function.LongSupplier;
import org.dflib.jjava.jupyter.channels.Loop;

/** JJava sleeps for 50 ms between looks at its socket: a third of the time that a slider has. */
final class Polling {
  private static final long SLEEP_MILLIS = 5;

  private Polling() {}

  private record Quick(LongSupplier body) implements LongSupplier {
    @Override
    public long getAsLong() {
      return Math.min(SLEEP_MILLIS, body.getAsLong());
    }
  }

  /** Shortens that sleep. The kernel's loops exist only once it is connected. */
  static void quicken() {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      try {
        if (thread instanceof Loop
            && thread.getName().startsWith("Shell-")
            && Internals.get(thread, "loopBody") instanceof LongSupplier body
            && !(body instanceof Quick)) {
          Internals.set(thread, "loopBody", new Quick(body));
        }
      } catch (ReflectiveOperationException | RuntimeException otherKernel) {
        Losses.add("quick polling for sliders, which answer 25 ms later", otherKernel);
      }
    }
  }
}
