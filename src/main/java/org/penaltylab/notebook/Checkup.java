package org.penaltylab.notebook;

import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.PenaltyLab;
import org.penaltylab.data.NdArrays;
import org.penaltylab.data.collection.Library;
import org.penaltylab.linalg.NativeKernels;

/** The facts for {@code penaltylab --check} that only a running kernel has. */
public final class Checkup {
  private Checkup() {}

  /** Lines of a name, "=" and a value. The value of a fault is empty if there is none. */
  public static String facts() {
    Polling.quicken();
    return List.of(
            "os.name=" + System.getProperty("os.name"),
            "os.arch=" + System.getProperty("os.arch"),
            "heap=" + Runtime.getRuntime().maxMemory(),
            "blas_fault=" + NativeKernels.fault().orElse(""),
            "nd4j_fault=" + NdArrays.fault().orElse(""),
            "losses=" + String.join("; ", Losses.all()),
            "losses_remedy=" + Losses.REMEDY,
            "cache=" + Library.standard().cache(),
            "x=" + PenaltyLab.minimize("x^2 / 2").subjectTo("x >= 1").penalized(3).solve().x()[0])
        .stream()
        .map(fact -> fact.replaceAll("\\R", " "))
        .collect(Collectors.joining("\n"));
  }
}
