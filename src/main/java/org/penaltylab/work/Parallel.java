package org.penaltylab.work;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Loops on all cores. A range is cut into lanes by its size alone, so a sum taken lane by lane is
 * the same on any number of threads. The system property {@code penaltylab.threads} caps them.
 */
public final class Parallel {
  /** A part of a loop: the indices from {@code from} up to {@code to}, which belong to a lane. */
  @FunctionalInterface
  public interface Block {
    void run(int lane, long from, long to);
  }

  private static final int MOST_LANES = 8;

  /** Below this many operations a lane costs more to hand over than to run. */
  private static final double LANE_WORK = 1.5e5;

  /** Operations between two looks at the interrupt flag. */
  private static final double BLOCK_WORK = 4e6;

  private static final ExecutorService WORKERS =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "penaltylab-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Parallel() {}

  /** The number of lanes for a loop of about {@code work} arithmetic operations in all. */
  public static int lanes(double work) {
    return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_LANES, work / LANE_WORK)));
  }

  /**
   * Covers 0 to {@code count} with blocks; those of one lane run in order on one thread. An
   * interrupt of the caller stops every lane at its next block.
   *
   * @param cost arithmetic operations for one index
   */
  public static void forRange(long count, double cost, int lanes, Block body) {
    long block = (long) Math.max(1, BLOCK_WORK / Math.max(1, cost));
    Thread caller = Thread.currentThread();
    forLanes(
        lanes,
        lane -> {
          long end = edge(count, lanes, lane + 1);
          for (long from = edge(count, lanes, lane); from < end; from += block) {
            if (caller.isInterrupted()) {
              throw Interrupts.stopped();
            }
            body.run(lane, from, Math.min(end, from + block));
          }
        });
  }

  /** As {@link #forRange(long, double, int, Block)}, with as many lanes as pay. */
  public static void forRange(long count, double cost, Block body) {
    forRange(count, cost, lanes(count * cost), body);
  }

  private static long edge(long count, int lanes, int lane) {
    return count / lanes * lane + Math.min(lane, count % lanes);
  }

  private static void forLanes(int lanes, IntConsumer body) {
    int threads = lanes == 1 ? 1 : Math.min(lanes, threads());
    if (threads <= 1) {
      for (int lane = 0; lane < lanes; lane++) {
        body.accept(lane);
      }
      return;
    }
    var next = new AtomicInteger();
    var finished = new Semaphore(0);
    var failure = new AtomicReference<@Nullable Throwable>();
    Runnable worker =
        () -> {
          for (int lane = next.getAndIncrement(); lane < lanes; lane = next.getAndIncrement()) {
            try {
              body.accept(lane);
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            }
            finished.release();
          }
        };
    for (int helper = 1; helper < threads; helper++) {
      WORKERS.execute(worker);
    }
    worker.run();
    finished.acquireUninterruptibly(lanes);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  private static int threads() {
    return Integer.getInteger("penaltylab.threads", Runtime.getRuntime().availableProcessors());
  }
}
