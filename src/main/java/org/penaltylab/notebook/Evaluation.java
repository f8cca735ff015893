package org.penaltylab.notebook;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Runs Java source as a cell would. JJava 1.0a8 has {@code evalBuilder} for this, and has marked
 * {@code evalRaw} for removal; the jar that we compile against has only the latter.
 */
final class Evaluation {
  private Evaluation() {}

  /** The value of the last expression, if there is one. */
  static @Nullable Object run(Object kernel, String source) {
    try {
      Method builder;
      try {
        builder = kernel.getClass().getMethod("evalBuilder", String.class);
      } catch (NoSuchMethodException olderKernel) {
        return kernel.getClass().getMethod("evalRaw", String.class).invoke(kernel, source);
      }
      return builder.getReturnType().getMethod("eval").invoke(builder.invoke(kernel, source));
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause() instanceof RuntimeException plain
          ? plain
          : new IllegalStateException(thrown.getCause());
    } catch (ReflectiveOperationException otherKernel) {
      throw new UnsupportedOperationException(
          "This JJava lets no extension run code. " + Losses.REMEDY, otherKernel);
    }
  }
}
