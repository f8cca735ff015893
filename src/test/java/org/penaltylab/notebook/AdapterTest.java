package org.penaltylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.penaltylab.work.Require;

/** The parts that need no kernel. The rest is tested in the real one, from environment/tests. */
class AdapterTest {
  @Test
  void aBusyConsumerGetsOnlyTheLastValue() throws InterruptedException {
    var seen = new LinkedBlockingQueue<Integer>();
    var gate = new Semaphore(0);
    var latest =
        new CoalescingWorker<Integer>(
            value -> {
              seen.add(value);
              gate.acquireUninterruptibly();
            });
    latest.offer(0);
    assertThat(seen.take()).isZero();
    IntStream.rangeClosed(1, 100).forEach(latest::offer);
    gate.release(200);
    assertThat(seen.take()).isEqualTo(100);
  }

  @Test
  void timeLeftFollowsThePaceSoFar() {
    assertThat(ProgressBar.text("Work", 0.25, 10)).isEqualTo("Work: 25%, about 30 s left");
    assertThat(ProgressBar.text("Work", 0.1, 60)).isEqualTo("Work: 10%, about 9 min left");
    assertThat(ProgressBar.text("Work", Double.NaN, 3)).isEqualTo("Work: 3 s so far");
  }

  @Test
  void longArraysLoseTheirMiddle() {
    assertThat(PlainText.of(new double[][] {{1, 2.5e-9}, {}})).isEqualTo("[[1, 2.5e-9],\n []]");
    assertThat(PlainText.of(IntStream.range(0, 5000).asDoubleStream().toArray()))
        .isEqualTo("[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …, 4997, 4998, 4999] (5,000 entries)");
  }

  @Test
  void onlyRefusalsLoseTheirTrace() {
    assertThat(Traces.shortened(catchThrowable(() -> Require.positive(0, "r"))).getStackTrace())
        .isEmpty();
    assertThat(Traces.shortened(catchThrowable(() -> Integer.valueOf("x"))).getStackTrace())
        .isNotEmpty();
    assertThat(Traces.shortened(new IllegalStateException("a fault of ours")).getStackTrace())
        .isNotEmpty();
  }
}
