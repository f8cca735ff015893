package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.*;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What docs/api.md promises of threads and of the order of calls. */
class PromisesTest {
  private final AtomicInteger inside = new AtomicInteger();
  private final AtomicInteger overlaps = new AtomicInteger();

  private <T> T watched(T result) {
    if (inside.incrementAndGet() > 1) {
      overlaps.incrementAndGet();
    }
    java.util.concurrent.locks.LockSupport.parkNanos(200_000);
    inside.decrementAndGet();
    return result;
  }

  private static void onTwoThreads(Runnable call) {
    Runnable many = () -> IntStream.range(0, 50).forEach(k -> call.run());
    var other = CompletableFuture.runAsync(many, task -> new Thread(task).start());
    many.run();
    other.join();
  }

  @Test
  void aLambdaIsOnOneThreadAtATime() {
    ToDoubleFunction<double[]> f = x -> watched(x[0]);
    onTwoThreads(() -> minimize(objective(1, f)).f(1));
    Problem withSet = minimize("x^2").subjectTo(set(1, this::watched));
    onTwoThreads(() -> withSet.h(1));
    Problem withRule = minimize("x^2").subjectTo(family(2, j -> watched(simplex(1))));
    onTwoThreads(() -> withRule.h(1));
    assertThat(overlaps).hasValue(0);
  }

  @Test
  void aSliderLeavesTheLastSweep() {
    Problem problem = minimize("x^2").subjectTo("x >= 1");
    Sweep mine = problem.sweep(1, 10);
    interact(slider("λ", 1, 2), lambda -> problem.sweep(lambda).table()).play(2);
    assertThat(lastSweep()).isSameAs(mine);
  }

  @Test
  void aLandscapeDoesNotDependOnEarlierCalls() {
    // Every point of a segment minimises f + λh, so a warm start would show.
    Supplier<Problem> problem =
        () -> minimize("(x + y - 3)^2").subjectTo("x + y <= 1", "x - 2y <= 0.3");
    Problem used = problem.get();
    used.landscape(0.01);
    used.landscape(1e5);
    assertThat(used.landscape(7).svg()).isEqualTo(problem.get().landscape(7).svg());
  }
}
