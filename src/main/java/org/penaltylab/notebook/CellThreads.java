package org.penaltylab.notebook;

import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.penaltylab.work.Interrupts;

/**
 * The threads on which cells, renderers and widgets do their work.
 *
 * <p>JJava has no hook for an interrupt or for a cell's exception, and it cannot interrupt a
 * renderer. So its executor is replaced by this one, and our tasks are listed among its own.
 */
final class CellThreads extends ThreadPoolExecutor {
  private final Map<String, Object> cancelledByInterrupt;
  private final Runnable beforeInterrupt;
  private volatile CountDownLatch lastStatement = new CountDownLatch(0);

  CellThreads(
      ThreadFactory factory, Map<String, Object> cancelledByInterrupt, Runnable beforeInterrupt) {
    super(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), factory);
    this.cancelledByInterrupt = cancelledByInterrupt;
    this.beforeInterrupt = beforeInterrupt;
  }

  /** Takes over from the kernel's executor, and calls {@code beforeInterrupt} at each interrupt. */
  static CellThreads of(Object kernel, Runnable beforeInterrupt) {
    try {
      Object control = Internals.get(Internals.call(kernel, "getEvaluator"), "execControl");
      var original = (ThreadPoolExecutor) Internals.get(control, "executor");
      @SuppressWarnings("unchecked")
      var running = (Map<String, Object>) Internals.get(control, "running");
      var threads = new CellThreads(original.getThreadFactory(), running, beforeInterrupt);
      Internals.set(control, "executor", threads);
      RefusalStyler.install(kernel);
      return threads;
    } catch (ReflectiveOperationException | RuntimeException otherKernel) {
      Losses.add("errors shown without a trace, and interrupts of drawing", otherKernel);
      return new CellThreads(Thread::new, new ConcurrentHashMap<>(), beforeInterrupt);
    }
  }

  /**
   * Does work so that the kernel's interrupt reaches it and not the caller, which may then send
   * messages: JJava's sockets do not bear an interrupt. No {@link Error} comes out, since one would
   * end the kernel's shell thread.
   */
  <T> T interruptibly(Callable<T> work) {
    var task = new Task<>(work);
    String id = UUID.randomUUID().toString();
    cancelledByInterrupt.put(id, task);
    try {
      execute(task);
      return task.get();
    } catch (CancellationException interrupted) {
      throw Interrupts.stopped();
    } catch (InterruptedException interrupted) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw Interrupts.stopped();
    } catch (ExecutionException failed) {
      Throwable cause = Traces.shortened(causeOf(failed));
      throw cause instanceof RuntimeException plain ? plain : new IllegalStateException(cause);
    } finally {
      cancelledByInterrupt.remove(id);
    }
  }

  /**
   * Does as much of the work as fits in the time, and then interrupts it. A failure ends it too.
   */
  void briefly(Runnable work, long seconds) {
    var task = new FutureTask<>(work, true);
    execute(task);
    try {
      task.get(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw Interrupts.stopped();
    } catch (ExecutionException | TimeoutException unfinished) {
      // What was done so far stands.
    } finally {
      task.cancel(true);
    }
  }

  /** The kernel submits each statement of a cell through this. */
  @Override
  protected <T> RunnableFuture<T> newTaskFor(Callable<T> statement) {
    return new Task<>(() -> runInTurn(statement));
  }

  /**
   * The kernel goes on to the next cell the moment it interrupts one. Waiting a little lets the
   * interrupted work first put down the part that it had done.
   */
  private <T> T runInTurn(Callable<T> statement) throws Exception {
    CountDownLatch previous = lastStatement;
    var done = new CountDownLatch(1);
    lastStatement = done;
    try {
      previous.await(1, TimeUnit.SECONDS);
      return statement.call();
    } catch (InvocationTargetException thrown) {
      throw new InvocationTargetException(Traces.shortened(causeOf(thrown)));
    } finally {
      done.countDown();
    }
  }

  private static Throwable causeOf(Throwable wrapper) {
    Throwable cause = wrapper.getCause();
    return cause == null ? wrapper : cause;
  }

  private final class Task<T> extends FutureTask<T> {
    Task(Callable<T> work) {
      super(work);
    }

    @Override
    public boolean cancel(boolean interrupt) {
      beforeInterrupt.run();
      return super.cancel(interrupt);
    }
  }
}
