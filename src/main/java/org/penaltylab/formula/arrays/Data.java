package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.penaltylab.data.NdArrays;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.DoubtfulNames;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.syntax.Definition;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Vocabulary;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;
import tech.tablesaw.api.NumericColumn;

/** The numbers, vectors, matrices and functions that a problem's text may name. Immutable. */
public final class Data {
  public static final Data NONE = new Data(Map.of(), Map.of(), Map.of(), Set.of(), List.of());

  private final Map<String, Tensor> arrays;
  private final Vocabulary vocabulary;
  private final List<Node> definitions;

  private Data(
      Map<String, Double> numbers,
      Map<String, Tensor> arrays,
      Map<String, List<Definition>> functions,
      Set<String> declared,
      List<Node> definitions) {
    this.definitions = definitions;
    this.arrays = arrays;
    Set<String> names = new HashSet<>(declared);
    names.addAll(arrays.keySet());
    vocabulary = new Vocabulary(numbers, names, functions);
  }

  /** Copies numbers, arrays and lists of them, ND4J arrays and Tablesaw columns. */
  public static Data of(Map<String, ?> given) {
    Map<String, Double> numbers = new HashMap<>();
    Map<String, Tensor> arrays = new HashMap<>();
    given.forEach(
        (key, value) -> {
          String name = standardName(Require.present(key, "A parameter's name"));
          if (numbers.containsKey(name) || arrays.containsKey(name)) {
            throw new IllegalArgumentException("Two of the data are called " + name + ".");
          }
          if (Require.present(value, key) instanceof Number number) {
            numbers.put(name, Require.finite(number.doubleValue(), "The parameter " + key));
          } else {
            arrays.put(name, array(key, value));
          }
        });
    return new Data(numbers, arrays, Map.of(), Set.of(), List.of());
  }

  /** Whether a number such as a1 is given, so that a1, a2, … are no vector of variables. */
  boolean hasNumbered(String stem) {
    return vocabulary.numbers().keySet().stream()
        .map(Name::of)
        .anyMatch(name -> name.isNumbered() && name.number() > 0 && name.stem().equals(stem));
  }

  private static String standardName(String key) {
    List<Token> tokens = Lexer.formula(key);
    if (tokens.size() != 2
        || !tokens.get(0).isName()
        || Functions.isReserved(tokens.get(0).text())) {
      throw Place.startOf(key)
          .error("This cannot name a parameter.", "Use a name such as a, r2 or theta.");
    }
    return tokens.get(0).text();
  }

  private static Tensor array(String name, Object value) {
    double[][] rows;
    if (value instanceof Object[] nested) {
      rows = Arrays.stream(nested).map(row -> vector(name, row)).toArray(double[][]::new);
    } else if (value instanceof INDArray array && array.rank() == 2) {
      rows = NdArrays.matrix(array, name);
    } else {
      double[] entries = vector(name, value).clone();
      return checked(name, entries.length, 1, entries);
    }
    int columns = rows.length == 0 ? 0 : Require.rectangular(rows, name);
    double[] entries = new double[Memory.requireDoubles((double) rows.length * columns, name)];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, entries, i * columns, columns);
    }
    return checked(name, rows.length, columns, entries);
  }

  private static double[] vector(String name, @Nullable Object value) {
    if (value instanceof double[] doubles) {
      return doubles;
    } else if (value instanceof int[] integers) {
      return Arrays.stream(integers).asDoubleStream().toArray();
    } else if (value instanceof long[] integers) {
      return Arrays.stream(integers).asDoubleStream().toArray();
    } else if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    } else if (value instanceof List<?> list && list.stream().allMatch(Number.class::isInstance)) {
      return list.stream().mapToDouble(entry -> ((Number) entry).doubleValue()).toArray();
    } else if (value instanceof NumericColumn<?> column) {
      return column.asDoubleArray();
    } else if (value instanceof INDArray array) {
      return NdArrays.vector(array, name);
    }
    throw new IllegalArgumentException(
        "%s is or holds %s. Data are numbers, double[], double[][], INDArray or numeric Tablesaw columns."
            .formatted(name, value == null ? "null" : "a " + value.getClass().getSimpleName()));
  }

  /** An entry of a vector may be infinite, as a bound that is left out. */
  private static Tensor checked(String name, int rows, int columns, double[] entries) {
    if (entries.length == 0) {
      throw new IllegalArgumentException(name + " holds no numbers.");
    }
    var size = new Size(rows, columns);
    for (int k = 0; k < entries.length; k++) {
      if (!Double.isFinite(entries[k]) && (Double.isNaN(entries[k]) || size.isMatrix())) {
        String at =
            columns > 1 ? (k / columns + 1) + ", " + (k % columns + 1) : String.valueOf(k + 1);
        throw new IllegalArgumentException(
            "%s[%s], counted from 1, is %s. Fill it in, or leave its row out."
                .formatted(name, at, entries[k]));
      }
    }
    return Tensor.of(size, entries, Place.startOf(name));
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** An equation for each number, vector and matrix that the text has defined, in order. */
  public List<Node> definitions() {
    return definitions;
  }

  @Nullable Tensor array(String name) {
    return arrays.get(name);
  }

  /** Whether the name has a value. */
  public boolean has(String name) {
    return arrays.containsKey(name) || vocabulary.numbers().containsKey(name);
  }

  /** With a name for the value of a formula; in brackets, one number is a vector too. */
  public Data with(String name, Node formula, boolean bracketed, Notes notes) {
    Tensor value = value(formula, notes);
    Map<String, Double> numbers = new HashMap<>(vocabulary.numbers());
    Map<String, Tensor> wider = new HashMap<>(arrays);
    if (value.size().isScalar() && !bracketed) {
      numbers.put(name, value.number(0));
    } else {
      wider.put(name, value);
    }
    Node written =
        bracketed && value.size().isScalar()
            ? Node.vector(formula.place(), List.of(formula))
            : formula;
    List<Node> longer = new ArrayList<>(definitions);
    longer.add(Node.pair(Kind.COMPARISON, Node.name(formula.place(), name), "=", written));
    return new Data(numbers, wider, vocabulary.functions(), vocabulary.arrays(), longer);
  }

  public Data withFunction(String name, Definition definition) {
    Map<String, List<Definition>> functions = new HashMap<>(vocabulary.functions());
    functions.merge(
        name,
        List.of(definition),
        (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
    return new Data(vocabulary.numbers(), arrays, functions, vocabulary.arrays(), definitions);
  }

  /** With variables whose names the parser has to know. */
  public Data declaring(Collection<String> names) {
    Set<String> declared = new HashSet<>(vocabulary.arrays());
    declared.addAll(names);
    return new Data(vocabulary.numbers(), arrays, vocabulary.functions(), declared, definitions);
  }

  /** The value of a formula that is one number. */
  public double number(Node formula) {
    Tensor value = value(formula, new Notes());
    if (!value.size().isScalar()) {
      throw formula
          .place()
          .error("One number is needed here, not " + value.size() + ".", "Choose an entry.");
    }
    return value.number(0);
  }

  private Tensor value(Node formula, Notes notes) {
    Node bound = new Indices(this, List.of(formula), Variables.NONE).objective(formula);
    bound.walk(
        node -> {
          if (node.is(Kind.NAME)
              && !has(node.text())
              && !Indices.isIndex(node)
              && !node.text().equals(Lexer.ONES)) {
            DoubtfulNames.refuseWord(node);
            throw node.place()
                .error(
                    "A number is needed here, and " + node.text() + " has no value yet.",
                    "Give it one above; or, if this is a constraint, put it under \"subject to\".");
          }
        });
    var expansion = new Expansion(this, Variables.NONE, Map.of());
    Tensor value = expansion.formula(bound).evaluated(formula.place());
    notes.addAll(expansion.notes());
    for (int k = 0; k < value.size().count(); k++) {
      if (Double.isNaN(value.number(k))
          || (Double.isInfinite(value.number(k)) && value.size().isScalar())) {
        throw formula.place().outOfRange();
      }
    }
    return value;
  }
}
