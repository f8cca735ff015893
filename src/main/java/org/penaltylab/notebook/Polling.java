package org.penaltylab.notebook;

import java.util.List;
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

  /** The threads that read the kernel's requests, which exist only once it is connected. */
  static List<Thread> shellLoops() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread instanceof Loop && thread.getName().startsWith("Shell-"))
        .toList();
  }

  /** Shortens that sleep. */
  static void quicken() {
    for (Thread thread : shellLoops()) {
      try {
        if (Internals.get(thread, "loopBody") instanceof LongSupplier body
            && !(body instanceof Quick)) {
          Internals.set(thread, "loopBody", new Quick(body));
        }
      } catch (ReflectiveOperationException | RuntimeException otherKernel) {
        Losses.add("quick polling for sliders, which answer 25 ms later", otherKernel);
      }
    }
  }
}
