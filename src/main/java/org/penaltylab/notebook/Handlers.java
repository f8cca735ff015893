package org.penaltylab.notebook;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;

/** The way to the kernel's handlers of requests, which JJava does not offer to an extension. */
final class Handlers {
  private static final long LOOK_MILLIS = 20;
  private static final int MOST_LOOKS = 6000;

  private Handlers() {}

  /**
   * The kernel connects only after its extensions are installed, so this waits for it apart.
   *
   * @param feature what is lost if the change cannot be made
   */
  static void change(String feature, Consumer<JupyterConnection> change) {
    Daemons.named("penaltylab-handlers").newThread(() -> whenConnected(feature, change)).start();
  }

  private static void whenConnected(String feature, Consumer<JupyterConnection> change) {
    try {
      for (int look = 0; look < MOST_LOOKS && Polling.shellLoops().isEmpty(); look++) {
        Thread.sleep(LOOK_MILLIS);
      }
      for (Thread loop : Polling.shellLoops()) {
        ShellChannel channel = captured(Internals.get(loop, "loopBody"), 3).orElseThrow();
        synchronized (Handlers.class) {
          change.accept((JupyterConnection) Internals.get(channel, "connection"));
        }
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError otherKernel) {
      Losses.add(feature, otherKernel);
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  /** Nothing leads to the channel but the lambdas that serve it. */
  private static Optional<ShellChannel> captured(Object owner, int depth)
      throws IllegalAccessException {
    if (owner instanceof ShellChannel channel) {
      return Optional.of(channel);
    }
    if (depth > 0 && (owner instanceof Runnable || owner instanceof LongSupplier)) {
      for (Field field : owner.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Optional<ShellChannel> found = captured(field.get(owner), depth - 1);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }
}
