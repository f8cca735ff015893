package org.penaltylab.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** Samples with one label each. Immutable. */
@Api(since = "0.1")
public final class Dataset {
  private static final int NAMES_SHOWN = 100;

  private final String name;
  private final Rows matrix;
  private final double[] labels;
  private final Description description;

  /**
   * What is known beside the numbers.
   *
   * @param notes each choice that was made in reading, as a sentence
   */
  record Description(List<String> featureNames, List<String> notes, boolean intercept) {
    static final Description NONE = new Description(List.of(), List.of(), false);

    Description {
      featureNames = List.copyOf(featureNames);
      notes = List.copyOf(notes);
    }

    Description noting(String note) {
      List<String> more = new ArrayList<>(notes);
      more.add(note);
      return new Description(featureNames, more, intercept);
    }
  }

  /** Copies the matrix and the labels. */
  @Internal
  public Dataset(String name, Rows matrix, double[] labels) {
    this(name, Require.present(matrix, "matrix").copy(), labels, Description.NONE);
  }

  /** Takes the matrix over. */
  Dataset(String name, Rows matrix, double[] labels, Description description) {
    this.name = Require.present(name, "name");
    this.matrix = matrix.share();
    this.labels = Require.vector(labels, matrix.count(), "labels");
    this.description = description;
  }

  /** The name that titles show. It says if the data are synthetic or standardized, or lack rows. */
  public String name() {
    return name;
  }

  /** n, the number of samples. */
  public int rows() {
    return matrix.count();
  }

  /** d, the number of features. */
  public int features() {
    return matrix.columns();
  }

  /**
   * The features' names in order, if they came from a table or a CSV file; else empty. An indicator
   * is called {@code column=level}.
   */
  public List<String> featureNames() {
    return description.featureNames;
  }

  /**
   * Whether the last feature is the intercept that {@link #withIntercept} adds.
   *
   * @since 0.2
   */
  public boolean hasIntercept() {
    return description.intercept;
  }

  /**
   * The data with a last feature of ones, called {@code intercept}, which {@link #standardized}
   * leaves alone and {@code l2} does not shrink. Data that have one stay as they are. It costs a
   * copy.
   *
   * @since 0.2
   */
  public Dataset withIntercept() {
    if (hasIntercept()) {
      return this;
    }
    List<String> names = new ArrayList<>(featureNames());
    if (!names.isEmpty()) {
      names.add(names.contains("intercept") ? "(intercept)" : "intercept");
    }
    return new Dataset(
        name, matrixWithOnes(), labels, new Description(names, description.notes, true));
  }

  /**
   * The data with the label +1 where it was {@code positive}, and −1 elsewhere.
   *
   * @since 0.2
   */
  public Dataset oneVersusRest(double positive) {
    if (Arrays.stream(labels).noneMatch(label -> label == positive)) {
      throw new DataException(
          name, "no label is " + Numbers.text(positive, 15) + ". " + labelSummary());
    }
    return new Dataset(
        againstTheRest(name, Numbers.text(positive, 15)),
        matrix,
        Arrays.stream(labels).map(label -> label == positive ? 1 : -1).toArray(),
        description);
  }

  static String againstTheRest(String name, String positive) {
    return name + " (" + positive + " against the rest)";
  }

  private Rows matrixWithOnes() {
    int width = Require.dimension(features() + 1, "The number of features");
    if (!matrix.isDense()) {
      var builder = new RowsBuilder();
      for (int i = 0; i < rows(); i++) {
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
          builder.add(matrix.columnAt(i, k), matrix.valueAt(k));
        }
        builder.add(width - 1, 1);
        builder.endRow();
      }
      return builder.build(width);
    }
    double[] values = denseValues(width, "Adding an intercept to ");
    for (int i = 1; i <= rows(); i++) {
      values[i * width - 1] = 1;
    }
    return Rows.wrap(rows(), width, values);
  }

  private double[] denseValues(int width, String purpose) {
    // The copy stands beside these rows.
    Memory.require(
        8.0 * rows() * (width + 3) + (matrix.isDense() ? 8.0 : 12.0) * matrix.entries(),
        purpose + name);
    double[] values = Memory.newDoubles((double) rows() * width, purpose + name);
    for (int i = 0; i < rows(); i++) {
      System.arraycopy(matrix.row(i), 0, values, i * width, features());
    }
    return values;
  }

  /** The samples, one a row. They are shared, so whatever would scale them takes a copy. */
  @Internal
  public Rows matrix() {
    return matrix;
  }

  /** A copy of the labels, as they were given; two text labels are −1 and +1. */
  public double[] labels() {
    return labels.clone();
  }

  /**
   * The features of sample i, counted from 0, as a new array.
   *
   * @since 0.3
   */
  public double[] row(int i) {
    if (i < 0 || i >= rows()) {
      throw new IllegalArgumentException(
          "There is no row %s: they run from 0 to %s.".formatted(i, rows() - 1));
    }
    return matrix().row(i);
  }

  /** The same data under another name. */
  public Dataset named(String name) {
    return new Dataset(name, matrix, labels, description);
  }

  public Dataset noting(String note) {
    return new Dataset(name, matrix, labels, description.noting(note));
  }

  /**
   * The data with every feature shifted to mean 0 and scaled to variance 1 (dividing by n); a
   * constant feature becomes 0, and an intercept stays 1. The result is dense, and costs O(nd).
   */
  public Dataset standardized() {
    int width = features();
    double[] values = denseValues(width, "Standardizing ");
    double[] column = new double[rows()];
    for (int j = 0; j < (hasIntercept() ? width - 1 : width); j++) {
      Interrupts.check();
      for (int i = 0; i < column.length; i++) {
        column[i] = values[i * width + j];
      }
      standardize(column);
      for (int i = 0; i < column.length; i++) {
        values[i * width + j] = column[i];
      }
    }
    return new Dataset(
        name + " (standardized)", Rows.wrap(rows(), width, values), labels, description);
  }

  private static void standardize(double[] column) {
    // Taking off an entry first makes a constant column exactly 0, where a rounded mean would not.
    double first = column[0];
    Arrays.setAll(column, i -> column[i] - first);
    double mean = Arrays.stream(column).sum() / column.length;
    Arrays.setAll(column, i -> column[i] - mean);
    double deviation = Vectors.norm(column) / Math.sqrt(column.length);
    Arrays.setAll(column, i -> deviation == 0 ? 0 : column[i] / deviation);
  }

  /**
   * Its size, its features, its labels and every choice made in reading it: plain text, a sentence
   * a line.
   */
  public String summary() {
    long nonzeros = 0;
    for (int k = 0; k < matrix.entries(); k++) {
      nonzeros += matrix.valueAt(k) == 0 ? 0 : 1;
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s, %s, %s%% of the entries nonzero."
            .formatted(
                name,
                counted(rows(), "row"),
                counted(features(), "feature"),
                Numbers.text(100.0 * (double) nonzeros / rows() / features(), 3)));
    if (!featureNames().isEmpty()) {
      lines.add(featureSummary());
    }
    lines.add(labelSummary());
    lines.addAll(description.notes);
    lines.add(
        hasIntercept()
            ? "The last feature is the intercept, which is 1 in every row."
            : "A fit has no intercept; withIntercept() adds one.");
    return String.join("\n", lines);
  }

  private String featureSummary() {
    int rest = featureNames().size() - NAMES_SHOWN;
    return featureNames().stream()
        .limit(NAMES_SHOWN)
        .map(feature -> feature.replaceAll("\\p{C}", " "))
        .collect(
            Collectors.joining(
                ", ", "Features: ", rest > 0 ? " and " + Numbers.count(rest) + " more." : "."));
  }

  private static String counted(long count, String noun) {
    return Numbers.count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private String labelSummary() {
    double low = Arrays.stream(labels).min().orElseThrow();
    double high = Arrays.stream(labels).max().orElseThrow();
    long lows = Arrays.stream(labels).filter(label -> label == low).count();
    long highs = Arrays.stream(labels).filter(label -> label == high).count();
    if (low == high) {
      return "Every label is " + Numbers.text(low) + ".";
    }
    if (lows + highs < labels.length) {
      return "The labels run from " + Numbers.text(low) + " to " + Numbers.text(high) + ".";
    }
    return "The label is %s in %s and %s in %s.%s"
        .formatted(
            Numbers.text(low),
            counted(lows, "row"),
            Numbers.text(high),
            counted(highs, "row"),
            low == -1 && high == 1 ? "" : " Logistic loss takes the larger as +1.");
  }

  @Override
  public String toString() {
    return summary();
  }
}
