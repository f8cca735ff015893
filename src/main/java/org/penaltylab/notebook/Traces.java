package org.penaltylab.notebook;

import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.penaltylab.data.NdArrays;

/** A refusal by the library shows as its message alone. Any other failure keeps its trace. */
final class Traces {
  private static final String MAGIC_WRAPPER = "Exception running cell magic 'problem'";
  private static final int MOST_CAUSES = 16;

  /** As the kernel is about to print it. */
  private static volatile String lastRefusal = "";

  private Traces() {}

  /** A line of an error; if it is the last refusal, only its message. */
  static String withoutClass(String line) {
    return !line.isEmpty() && line.equals(lastRefusal) ? line.split(": ", 2)[1] : line;
  }

  /** What to show for {@code thrown}: itself or its cause, perhaps with frames removed. */
  static Throwable shortened(Throwable thrown) {
    if (thrown instanceof LinkageError && arisesInNd4j(thrown) && NdArrays.fault().isPresent()) {
      return shortened(NdArrays.unavailable());
    }
    Throwable cause = thrown.getCause();
    boolean wrapped = String.valueOf(thrown.getMessage()).startsWith(MAGIC_WRAPPER);
    Throwable shown = wrapped && cause != null ? cause : thrown;
    if (isRefusal(shown)) {
      lastRefusal = shown.getClass().getName() + ": " + shown.getMessage();
      shown.setStackTrace(new StackTraceElement[0]);
      keepUsersFrames(shown.getCause(), MOST_CAUSES);
    }
    return shown;
  }

  /** The JVM names the class only from the second failure to load it. */
  private static boolean arisesInNd4j(Throwable thrown) {
    return String.valueOf(thrown.getMessage()).contains("org.nd4j.")
        || Arrays.stream(thrown.getStackTrace())
            .anyMatch(frame -> frame.getClassName().startsWith("org.nd4j."));
  }

  private static boolean isRefusal(Throwable thrown) {
    StackTraceElement[] trace = thrown.getStackTrace();
    return (thrown instanceof IllegalArgumentException
            || thrown instanceof UnsupportedOperationException
            || thrown instanceof UncheckedIOException)
        && (trace.length == 0 || trace[0].getClassName().startsWith("org.penaltylab."));
  }

  /** If the cause arose in a user's lambda, the frames down to that lambda say where. */
  private static void keepUsersFrames(@Nullable Throwable cause, int depth) {
    if (cause == null || depth == 0) {
      return;
    }
    StackTraceElement[] above =
        Arrays.stream(cause.getStackTrace())
            .takeWhile(frame -> !frame.getClassName().startsWith("org.penaltylab."))
            .toArray(StackTraceElement[]::new);
    boolean users =
        Arrays.stream(above).anyMatch(frame -> frame.getClassName().startsWith("REPL."));
    cause.setStackTrace(users ? above : new StackTraceElement[0]);
    keepUsersFrames(cause.getCause(), depth - 1);
  }
}
