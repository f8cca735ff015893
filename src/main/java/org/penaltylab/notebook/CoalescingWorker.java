package org.penaltylab.notebook;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Hands values to a slow consumer on its own thread, dropping those that a newer one overtook. */
final class CoalescingWorker<T> {
  private final Consumer<T> consumer;
  private final Executor thread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(1),
          Daemons.named("penaltylab-widget"),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  CoalescingWorker(Consumer<T> consumer) {
    this.consumer = consumer;
  }

  /** Returns at once. The last value offered always reaches the consumer. */
  void offer(T value) {
    thread.execute(() -> consumer.accept(value));
  }
}
