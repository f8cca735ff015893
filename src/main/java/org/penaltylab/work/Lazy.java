package org.penaltylab.work;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A costly value, computed when first asked for. A failed or interrupted attempt is not kept. */
public final class Lazy<T> {
  private final Supplier<T> supplier;
  private @Nullable T value;

  public Lazy(Supplier<T> supplier) {
    this.supplier = supplier;
  }

  public synchronized T get() {
    if (value == null) {
      value = supplier.get();
    }
    return value;
  }
}
