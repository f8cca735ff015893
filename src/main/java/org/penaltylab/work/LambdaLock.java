package org.penaltylab.work;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a user's lambda on one thread at a time, although a slider draws beside the running cell.
 * Each lambda has its own lock, so one that never returns holds up no other.
 */
public final class LambdaLock {
  private static final Map<Object, LambdaLock> LOCKS = new WeakHashMap<>();

  private final ReentrantLock lock = new ReentrantLock();

  private LambdaLock() {}

  /** The same lock wherever this lambda is used. */
  public static LambdaLock of(Object lambda) {
    synchronized (LOCKS) {
      return LOCKS.computeIfAbsent(lambda, key -> new LambdaLock());
    }
  }

  /** Makes the call once no other thread is in one; an interrupt ends the wait. */
  public <T extends @Nullable Object> T call(Supplier<T> call) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw Interrupts.stopped();
    }
    try {
      return call.get();
    } finally {
      lock.unlock();
    }
  }
}
