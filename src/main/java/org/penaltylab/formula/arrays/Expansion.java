package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Variables.Block;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Continuum.Parameter;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;

/**
 * Turns a tree into expressions in the coordinates. A formula of single numbers keeps its decimals
 * and its form. One with vectors or loops is folded in doubles as it is read.
 */
public final class Expansion {
  private static final int TERMS_BETWEEN_CHECKS = 1 << 12;
  private static final double BYTES_PER_TERM = 300;

  private final Data data;
  private final Variables variables;

  /** Of the sizes that were inferred, and of the indices of the running loops. */
  private final Bindings values;

  private final Map<String, Tensor> blocks = new HashMap<>();
  private final Loops loops;

  /** The terms of all sums so far, except those of sums that fold into one affine form. */
  private long heldTerms;

  private final AffineCompiler compiler;
  private final IdentityHashMap<Node, Optional<Supplier<Affine>>> compiled =
      new IdentityHashMap<>();
  private boolean folding = true;

  private final ArrayGuesses guesses = new ArrayGuesses();

  /** The sum(…) that this is inside, where a product of vectors goes entry by entry. */
  private @Nullable Node summed;

  /** The function such as max(…) that this is inside, which makes one number of a vector. */
  private String reduction = "";

  /** The parameters of the continuum that is being read, which are coordinates after the last. */
  private List<String> parameters = List.of();

  /** The order of I in the comparison of matrices that is being read; else 0. */
  private int identity;

  Expansion(Data data, Variables variables, Map<String, Double> sizes) {
    this.data = data;
    this.variables = variables;
    values = new Bindings(sizes);
    loops = new Loops(values, this::number, this::shape);
    compiler = new AffineCompiler(data, variables, values, loops);
  }

  /** Of the guesses that needed the sizes, in all that it has expanded. */
  public List<String> notes() {
    return guesses.notes();
  }

  public int dimension() {
    return variables.dimension();
  }

  /** The indices' and sizes' values, for a caller that runs loops of its own. */
  Bindings values() {
    return values;
  }

  /** Whether the formula has only numbers and names of numbers. */
  public boolean isPlain(Node formula) {
    return !Indices.hasArrays(formula, data)
        && !formula.has(
            node ->
                node.is(Kind.FAMILY)
                    || (node.is(Kind.NAME)
                        && !variables.has(node.text())
                        && variables.block(node.text()) != null));
  }

  /** Starts a formula, whose parts {@link #of} then expands. */
  public void begin(Node formula) {
    folding = !isPlain(formula);
    if (folding && formula.is(Kind.COMPARISON)) {
      guesses.comparison(formula, name -> name(name).size());
    }
  }

  Tensor formula(Node formula) {
    begin(formula);
    return of(formula);
  }

  public Expr objective(Node formula) {
    Tensor value = formula(formula);
    if (!value.size().isScalar()) {
      throw formula
          .place()
          .error(
              "The objective has to be one number, and this is " + value.size() + ".",
              "Write sum(…), ||…||^2, or c' x for an inner product.");
    }
    return value.at(0);
  }

  /** Runs the body once for each member of a family. */
  public void forEach(Node family, Runnable body) {
    parameters =
        family.rest().stream().filter(part -> part.is(Kind.INTERVAL)).map(Node::text).toList();
    loops.run(family, body);
    parameters = List.of();
  }

  /** The real parameters of the family that is run, with their ranges at its present step. */
  public List<Parameter> parameters(Node family) {
    List<Parameter> found = new ArrayList<>();
    for (Node range : family.rest()) {
      if (range.is(Kind.INTERVAL)) {
        String name = range.text().substring(1);
        if (found.size() == 2 || variables.has(name)) {
          throw found.size() == 2
              ? range
                  .place()
                  .error(
                      "A continuum has one or two parameters.",
                      "Give the third some values: for k in 0..10.")
              : range
                  .place()
                  .error(
                      name + " is a variable of this problem too.",
                      "Give the parameter another name.");
        }
        double lo = number(range.child(0));
        double hi = number(range.last());
        if (!(lo < hi) || Double.isInfinite(hi - lo)) {
          throw range
              .place()
              .error(
                  "The range of " + name + " needs two finite ends, the lower first.",
                  "Write for all t in [0, 1].");
        }
        if (hi - lo < Math.max(1e-100, 1e-12 * Math.abs(lo))) {
          throw range
              .place()
              .error(
                  "The range of " + name + " is too short to be divided.", "Shift or rescale it.");
        }
        found.add(new Parameter(name, new Interval(lo, hi)));
      }
    }
    return found;
  }

  /** A lower bound on the members of the family that is run. */
  public double members(Node family) {
    return loops.runs(family);
  }

  /** "i = 3", while that member of the family is run. */
  public String member(Node family) {
    return family.rest().stream()
        .filter(range -> range.isRange() && !range.is(Kind.INTERVAL))
        .map(range -> range.text().substring(1) + " = " + Math.round(values.get(range.text())))
        .collect(Collectors.joining(", "));
  }

  /** The value of an index, or of an end of its range. */
  double number(Node node) {
    double known = node.is(Kind.NAME) ? values.get(node.text()) : Double.NaN;
    if (!Double.isNaN(known) || node.is(Kind.NUMBER)) {
      return node.is(Kind.NUMBER) ? node.value() : known;
    }
    Tensor value = of(node);
    if (node.has(part -> part.is(Kind.NAME) && parameters.contains(part.text()))) {
      throw node.place()
          .error(
              "A parameter that takes all real values cannot be an index, an end or a condition.",
              "Give each parameter a fixed range, and put a space between it and its factor.");
    }
    if (!value.size().isScalar() || !value.isConstant()) {
      throw node.place().error("One known number is needed here.", "Give it with where n = 3.");
    }
    return value.number(0);
  }

  private @Nullable Block shape(Node base) {
    Block block = base.is(Kind.NAME) ? variables.block(base.text()) : null;
    return block != null || base.has(Indices::isIndex) ? block : new Block(of(base).size(), 0, 1);
  }

  /** A part of a loop's body at the indices' present values; not finite if it has a mistake. */
  private static final class Compiled implements Supplier<Affine> {
    private final AffineCompiler.Form form;
    private final Place place;
    private int entries;

    Compiled(AffineCompiler.Form form, Place place) {
      this.form = form;
      this.place = place;
    }

    @Override
    public Affine get() {
      var sum = new Affine.Builder(entries);
      form.addTo(sum, 1);
      Affine value = sum.build(place);
      entries = value.size();
      return value;
    }
  }

  private Optional<Supplier<Affine>> compile(Node node) {
    return Optional.ofNullable(compiler.form(node)).map(form -> new Compiled(form, node.place()));
  }

  /** The sides of a comparison in a loop, if each is plainly one affine function. */
  public Optional<List<Supplier<Affine>>> linear(Node clause) {
    if (!clause.is(Kind.COMPARISON)) {
      return Optional.empty();
    }
    List<Supplier<Affine>> sides =
        clause.children().stream().flatMap(side -> compile(side).stream()).toList();
    return sides.size() == clause.children().size() ? Optional.of(sides) : Optional.empty();
  }

  /** A side of a comparison of matrices of this order. */
  public Tensor withIdentity(Node side, int order) {
    identity = order;
    Tensor value = of(side);
    identity = 0;
    return value;
  }

  public Tensor of(Node node) {
    if (loops.isRunning() && identity == 0 && !node.children().isEmpty()) {
      Optional<Supplier<Affine>> part = compiled.computeIfAbsent(node, this::compile);
      if (part.isPresent()) {
        Affine value = part.get().get();
        if (value.isFinite()) {
          return Tensor.of(value);
        }
      }
    }
    return interpreted(node);
  }

  private Tensor interpreted(Node node) {
    Place place = node.place();
    return switch (node.kind()) {
      case NUMBER ->
          identity > 0 && node.text().equals(Node.IDENTITY)
              ? Matrices.filled("eye", identity, place)
              : Tensor.of(literal(node));
      case NAME -> name(node);
      case INDEX -> index(node);
      case SUM -> sum(node);
      case PRODUCT -> product(node);
      case POWER -> power(node);
      case TRANSPOSE -> of(node.child(0)).transposed(place);
      case NORM -> Tensor.of(norm(node, null));
      case CALL -> call(node);
      case OVER -> over(node);
      case MATRIX -> matrix(node);
      default ->
          throw place.error(
              "A number or a variable should stand here.", "Complete it, as in x^2 + 4y.");
    };
  }

  private Expr literal(Node node) {
    if (!folding) {
      return new Expr.Constant(node.place(), node.exact(), node.text());
    }
    if (Double.isInfinite(node.value()) || (node.value() == 0 && node.exact().signum() != 0)) {
      throw node.place().outOfRange();
    }
    return Affine.constant(node.place(), node.value());
  }

  private Tensor name(Node node) {
    String name = node.text();
    Place place = node.place();
    Tensor given = data.array(name);
    if (given != null) {
      return given.placedAt(place);
    }
    Tensor whole = blocks.get(name);
    if (whole != null) {
      return whole;
    }
    double value = name.equals(Lexer.ONES) ? 1 : values.get(name);
    if (!Double.isNaN(value)) {
      return Tensor.of(Affine.constant(place, value));
    }
    int coordinate =
        parameters.contains(name)
            ? dimension() + parameters.indexOf(name)
            : variables.coordinate(name);
    if (coordinate >= 0) {
      return Tensor.of(
          folding ? Affine.variable(place, coordinate) : new Expr.Variable(place, coordinate));
    }
    Block block = variables.block(name);
    if (block == null) {
      Block own = variables.names().isEmpty() ? null : variables.block(Name.of(name).stem());
      throw place.error(
          name + " is not a variable of this problem.",
          own != null && Name.of(name).isNumbered()
              ? "%s is %s.".formatted(Name.of(name).stem(), own.size())
              : "Its dimension is fixed at %s by a part that was not typed. Use %s."
                  .formatted(variables.dimension(), variables));
    }
    whole = Tensor.of(block.size(), k -> Affine.variable(place, block.first() + k)).stored();
    blocks.put(name, whole);
    return whole;
  }

  private Tensor index(Node node) {
    Node base = node.child(0);
    Tensor whole = of(base);
    Size size = whole.size();
    int count = node.children().size() - 1;
    if (count > 2) {
      throw node.child(3)
          .place()
          .error("An array has one index or two.", "Use a matrix for each value of the third.");
    }
    Block block = whole.isNumeric() || !base.is(Kind.NAME) ? null : variables.block(base.text());
    int lowest = block == null ? 1 : block.lowest();
    int i = position(node, 1, lowest, size);
    if (count == 1 && !size.isMatrix()) {
      return i < 0 ? whole : whole.slice(i, 1, Size.SCALAR);
    }
    int j = count == 1 ? -1 : position(node, 2, lowest, size);
    if (i < 0 || j < 0) {
      return i >= 0 ? whole.row(i) : j >= 0 ? whole.column(j) : whole;
    }
    return whole.slice(i * size.columns() + j, 1, Size.SCALAR);
  }

  /** From 0; −1 for a colon. */
  private int position(Node node, int k, int lowest, Size size) {
    if (node.child(k).is(Kind.ALL)) {
      return -1;
    }
    long index = loops.whole(node.child(k));
    int length = Loops.length(size, k, node.children().size() - 1);
    if (index < lowest || index >= lowest + length) {
      throw node.place()
          .error(
              "The index %s is outside %s to %s: this is %s."
                  .formatted(index, lowest, Numbers.count(lowest + length - 1), size),
              "Indices count from 1. Check the range of the loop.");
    }
    return (int) index - lowest;
  }

  private List<Tensor> operands(Node node) {
    List<Tensor> operands = new ArrayList<>(node.children().size());
    for (Node child : node.children()) {
      operands.add(of(child));
    }
    return operands;
  }

  private Tensor sum(Node node) {
    List<Tensor> terms = operands(node);
    return Matrices.entrywise(
        terms,
        node.place(),
        entries -> {
          List<Part> parts = new ArrayList<>(entries.size());
          for (Expr entry : entries) {
            parts.add(new Part(node.sign(parts.size()).equals("-"), entry));
          }
          return Algebra.sum(node.place(), parts);
        });
  }

  /** The single numbers are multiplied apart, and scale what the vectors and matrices make. */
  private Tensor product(Node node) {
    Place place = node.place();
    List<Part> scalars = new ArrayList<>();
    Tensor array = null;
    for (int k = 0; k < node.children().size(); k++) {
      Tensor factor = of(node.child(k));
      boolean inverse = node.sign(k).equals("/");
      if (factor.size().isScalar()) {
        scalars.add(new Part(inverse, factor.at(0)));
        continue;
      }
      if (inverse) {
        Tensor above = array == null ? Tensor.of(Affine.constant(place, 1)) : array;
        array =
            above.zip(
                factor,
                place,
                (a, b) -> Algebra.product(place, List.of(new Part(false, a), new Part(true, b))));
      } else if (array == null) {
        array = factor;
      } else {
        Place at = node.child(k).place();
        array =
            guesses.isEntrywise(node, k, array.size(), factor.size(), summed)
                ? array.zip(factor, at, Algebra::times)
                : array.times(factor, at);
      }
      if (array.size().isScalar()) {
        scalars.add(new Part(false, array.at(0)));
        array = null;
      }
    }
    if (array == null) {
      return Tensor.of(Algebra.product(place, scalars));
    }
    guesses.scaled(node, name -> name(name).size());
    return scalars.isEmpty()
        ? array
        : Tensor.of(Algebra.product(place, scalars)).zip(array, place, Algebra::times);
  }

  private Tensor power(Node node) {
    Place place = node.place();
    Node base = node.child(0);
    Tensor exponent = of(node.last());
    if (folding && base.is(Kind.NUMBER, "e")) {
      return exponent.map(place, u -> Algebra.call(place, Elementary.EXP, u));
    }
    if (isNorm(base) && exponent.size().isScalar() && exponent.isConstant()) {
      return Tensor.of(norm(base, exponent.number(0)));
    }
    Tensor value = of(base);
    guesses.power(node, value.size(), summed);
    return value.zip(exponent, place, (a, b) -> Algebra.power(place, a, b));
  }

  private static boolean isNorm(Node node) {
    return node.is(Kind.NORM) || node.is(Kind.CALL, "norm");
  }

  /**
   * A norm, to a power if one is given. norm(u, p) is the p-norm if u is a vector. See {@link
   * Guess#P_NORM}.
   */
  private Expr norm(Node node, @Nullable Double power) {
    List<Tensor> parts = inner(node, null);
    String kind = node.is(Kind.NORM) ? node.text() : "";
    double p =
        kind.equals("inf")
            ? Double.POSITIVE_INFINITY
            : kind.matches("F?") ? 2 : Double.parseDouble(kind);
    if (parts.size() == 2
        && !parts.get(0).size().isScalar()
        && parts.get(1).size().isScalar()
        && parts.get(1).isConstant()) {
      p = parts.remove(1).number(0);
    }
    guesses.norm(node, parts);
    if (!kind.equals("F") && parts.stream().anyMatch(part -> part.size().isMatrix())) {
      throw node.place()
          .error(
              "Of the norms of a matrix, only Frobenius's is known.",
              "Write ||X||_F, or sum(abs(X)).");
    }
    if (!(p >= 1)) {
      throw node.place()
          .error("A p-norm needs p ≥ 1.", "Write norm(x, 1), norm(x, 2) or norm(x, inf).");
    }
    return Matrices.norm(node.place(), Matrices.entries(parts), p, power == null ? 1 : power);
  }

  private List<Tensor> inner(Node node, @Nullable Node inSum) {
    Node outer = summed;
    summed = inSum;
    List<Tensor> operands = operands(node);
    summed = outer;
    return operands;
  }

  private Tensor call(Node node) {
    String name = node.text();
    Place place = node.place();
    if (isNorm(node)) {
      return Tensor.of(norm(node, null));
    }
    if (name.equals("ones") || name.equals("zeros") || name.equals("eye")) {
      return Matrices.filled(name, loops.whole(node.child(0)), place);
    }
    String outer = reduction;
    reduction = Functions.isEntrywise(name) ? outer : name;
    List<Tensor> arguments = inner(node, name.equals("sum") || name.equals("mean") ? node : summed);
    reduction = outer;
    guesses.call(node, arguments.get(0).size(), reduction);
    return Matrices.apply(name, arguments, place);
  }

  private Tensor matrix(Node node) {
    List<Tensor> parts = new ArrayList<>();
    Tensor whole =
        Matrices.literal(
            node,
            entry -> {
              Tensor part = of(entry);
              parts.add(part);
              return part;
            });
    guesses.literal(node, parts, whole.size());
    return whole;
  }

  private Tensor over(Node node) {
    List<Tensor> terms = new ArrayList<>();
    long heldBefore = heldTerms;
    boolean outermost = !loops.isRunning();
    loops.run(
        node,
        () -> {
          terms.add(of(node.child(0)));
          if (++heldTerms % TERMS_BETWEEN_CHECKS == 0) {
            Memory.require(BYTES_PER_TERM * (double) heldTerms, "A sum of this many terms");
          }
          // Terms that are not folded into one row are all held, however the loops are nested.
          if (terms.size() == 1
              && (outermost
                  || (terms.get(0).size().isScalar() && !(terms.get(0).at(0) instanceof Affine)))) {
            Memory.require(BYTES_PER_TERM * loops.runs(node), "A sum of this many terms");
          }
        });
    Place place = node.place();
    if (terms.isEmpty()) {
      if (!node.text().equals("sum") && !node.text().equals("prod")) {
        throw place.error("This runs over nothing.", "Check the range of the loop.");
      }
      return Tensor.of(Affine.constant(place, node.text().equals("sum") ? 0 : 1));
    }
    if (terms.stream().allMatch(term -> term.size().isScalar() && term.at(0) instanceof Affine)) {
      heldTerms = heldBefore;
    }
    return node.text().equals("list")
        ? Matrices.stacked(terms, place)
        : Matrices.entrywise(
            terms, place, entries -> Matrices.reduced(node.text(), entries, place));
  }
}
