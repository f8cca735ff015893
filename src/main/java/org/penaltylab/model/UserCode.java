package org.penaltylab.model;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Numbers;

/** Calls a user's lambda on a copy of the point, and blames it by name for what goes wrong. */
final class UserCode {
  private UserCode() {}

  static <T> T call(Function<double[], @Nullable T> lambda, double[] x, Supplier<String> who) {
    Interrupts.check();
    T result;
    try {
      result = lambda.apply(x.clone());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new IllegalArgumentException(blame(who, "threw " + e, x), e);
    }
    if (result == null) {
      throw new IllegalArgumentException(blame(who, "returned null", x));
    }
    return result;
  }

  /** Calls a lambda that must return a finite vector as long as x, and copies it to out. */
  static void vector(
      Function<double[], double @Nullable []> lambda,
      double[] x,
      double[] out,
      Supplier<String> who) {
    double[] result = call(lambda, x, who);
    if (result.length != x.length) {
      String fault = "returned an array of length " + result.length + " instead of " + x.length;
      throw new IllegalArgumentException(blame(who, fault, x));
    }
    for (int i = 0; i < result.length; i++) {
      if (!Double.isFinite(result[i])) {
        throw new NotFinite(blame(who, "returned " + result[i] + " in entry " + i, x));
      }
    }
    System.arraycopy(result, 0, out, 0, out.length);
  }

  static String blame(Supplier<String> who, String fault, double[] x) {
    return who.get() + " " + fault + " at x = " + Numbers.text(x) + ".";
  }

  /** The same lambda, on one thread at a time. */
  static UnaryOperator<double[]> locked(UnaryOperator<double[]> lambda, LambdaLock lock) {
    return x -> lock.call(() -> lambda.apply(x));
  }
}
