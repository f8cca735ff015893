package org.penaltylab.solvers.methods;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** A stopwatch of the calling thread's CPU time, which other work on the machine does not move. */
final class CpuClock {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private long total;
  private long cpuAtStart;
  private long wallAtStart;

  public void start() {
    wallAtStart = System.nanoTime();
    cpuAtStart = cpuTime();
  }

  public void stop() {
    long cpu = cpuTime() - cpuAtStart;
    long wall = System.nanoTime() - wallAtStart;
    // Where CPU time is missing, or ticks too coarsely for this stretch, the wall clock stands in.
    total += cpu > 0 ? Math.min(cpu, wall) : wall;
  }

  /** The sum of the finished stretches. */
  public double seconds() {
    return (double) total / 1e9;
  }

  private static long cpuTime() {
    return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : 0;
  }
}
