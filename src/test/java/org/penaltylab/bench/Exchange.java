package org.penaltylab.bench;

import com.sun.management.ThreadMXBean;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** Hands arrays to the peers as files, and figures to the driver as lines of "name value". */
final class Exchange {
  private static final double WARM_UP_SECONDS = 4;
  private static final double MEASURING_SECONDS = 2;

  /** A call this long has warmed itself up, and is not repeated. */
  private static final double LONG_CALL_SECONDS = 8;

  private final Path folder;

  Exchange(Path folder) {
    this.folder = folder;
  }

  /** As big-endian doubles: the number of rows, and then the rows. */
  Exchange write(String name, double[]... rows) throws IOException {
    try (var out =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve(name))))) {
      out.writeDouble(rows.length);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * rows[0].length);
      for (double[] row : rows) {
        bytes.asDoubleBuffer().put(row);
        out.write(bytes.array());
      }
    }
    return this;
  }

  Exchange report(String name, double value) {
    System.out.println(name + " " + value);
    return this;
  }

  /** Reports the first call's seconds and allocated bytes, and the median of the warm calls. */
  <T> T time(String prefix, Supplier<T> work) {
    long allocatedBefore = allocated();
    long start = System.nanoTime();
    T result = work.get();
    double first = (System.nanoTime() - start) / 1e9;
    double bytes = (double) (allocated() - allocatedBefore);
    double warm = first;
    if (first < LONG_CALL_SECONDS) {
      repeat(work, WARM_UP_SECONDS);
      allocatedBefore = allocated();
      List<Double> times = repeat(work, MEASURING_SECONDS);
      bytes = (double) (allocated() - allocatedBefore) / times.size();
      Collections.sort(times);
      warm = times.get(times.size() / 2);
    }
    report(prefix + "first", first)
        .report(prefix + "seconds", warm)
        .report(prefix + "bytes", bytes);
    return result;
  }

  private static List<Double> repeat(Supplier<?> work, double seconds) {
    List<Double> times = new ArrayList<>();
    for (double spent = 0; spent < seconds; spent += times.get(times.size() - 1)) {
      long start = System.nanoTime();
      if (work.get() == null) {
        throw new IllegalStateException("The work gave no result.");
      }
      times.add((System.nanoTime() - start) / 1e9);
    }
    return times;
  }

  private static long allocated() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }
}
