package org.penaltylab.linalg;

/** Operations on {@code double[]}, each O(length). */
public final class Vectors {
  /** The spacing of doubles at 1. */
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, b.length);
  }

  /**
   * The product of the first entries of {@code b} with those of {@code a} from {@code offset} on.
   */
  static double dot(double[] a, int offset, double[] b, int length) {
    // The JIT may not reorder a sum, so four independent ones keep the adder busy.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (int end = length - 3; i < end; i += 4) {
      s0 += a[offset + i] * b[i];
      s1 += a[offset + i + 1] * b[i + 1];
      s2 += a[offset + i + 2] * b[i + 2];
      s3 += a[offset + i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[offset + i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** y += scale·x. */
  public static void addScaled(double scale, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += scale * x[i];
    }
  }

  /** x *= factor. */
  public static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** A new vector x + step·direction. */
  public static double[] along(double[] x, double step, double[] direction) {
    double[] result = x.clone();
    addScaled(step, direction, result);
    return result;
  }

  /** A new vector a − b. */
  public static double[] difference(double[] a, double[] b) {
    return along(a, -1, b);
  }

  /** A new vector of the entries' absolute values. */
  public static double[] absolute(double[] x) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.abs(x[i]);
    }
    return result;
  }

  /** ‖x‖, also where its square would overflow or underflow. */
  public static double norm(double[] x) {
    double squared = dot(x, x);
    if (squared > 1e-280 && squared < 1e280) {
      return Math.sqrt(squared);
    }
    double largest = largest(x);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (double entry : x) {
      sum += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** ‖x‖∞; NaN if an entry is. */
  public static double largest(double[] x) {
    // Sizes order as their bits do, with NaN last, and whole numbers compare several times as fast.
    long largest = 0;
    for (double entry : x) {
      long size = Double.doubleToRawLongBits(entry) & Long.MAX_VALUE;
      largest = size > largest ? size : largest;
    }
    return Double.longBitsToDouble(largest);
  }

  /** ‖a − b‖². */
  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** ‖a − b‖. */
  public static double distance(double[] a, double[] b) {
    return Math.sqrt(squaredDistance(a, b));
  }

  public static boolean isFinite(double[] x) {
    return Double.isFinite(largest(x));
  }

  /** The sum of the vectors, in their order, left in the first of them. */
  public static double[] sumInPlace(double[][] parts) {
    for (int part = 1; part < parts.length; part++) {
      addScaled(1, parts[part], parts[0]);
    }
    return parts[0];
  }
}
