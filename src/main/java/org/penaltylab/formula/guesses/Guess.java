package org.penaltylab.formula.guesses;

/**
 * Every rule by which the reader chooses between two readings. Each has an example, and a text that
 * means the same and needs no rule. A rule whose choice is the usual one is silent; the others have
 * the words of a note. The code that makes a choice names its rule. A test holds the reader and the
 * table in docs/formulas.md to this list.
 */
public enum Guess {
  // How far an operator reaches: see Reach.
  DIVISOR(
      "40/x_1x_2",
      "40 x2/x1",
      "is read as %s. To divide by more than %s, put the divisor in brackets."),
  COEFFICIENT("1/2 x", "x/2"),
  COEFFICIENT_OF_A_POWER("1/2x^2", "x^2/2"),
  EXPONENT("e^2x", "exp(2) x", "is read as %s. For a longer exponent, put it in brackets."),
  SUBSCRIPT_OF_AN_EXPONENT(
      "x^p_1", "x^(p1)", "is read as %s. For a power of an entry, write the subscript first."),
  POWER_OF_A_POWER(
      "x^2^3", "x^8", "is read from the right, as %s. For the other order, write (a^b)^c."),
  ARGUMENT("sin x/2", "sin(x)/2", "is read as %s. For another argument, put it in brackets."),
  NEXT_FUNCTION("sin 2x e^-x", "sin(2x) exp(-x)"),
  END_OF_A_SUM("sum_{i=1}^2 x_i + y", "x1 + x2 + y"),
  UPPER_END(
      "sum_{i=1}^2-1 x_i", "-x1 - x2", "runs up to %s. For a longer upper end, put it in braces."),
  END_OF_A_PRODUCT(
      "prod_{i=1}^2 x_i y",
      "x1 x2 y^2",
      "has %s in each of its factors. To have it once, write it before the product."),
  POSITIVE_PART("(2 - x)^+ + y", "max(2 - x, 0) + y"),
  RAISED_PLUS("x^+y", "x^y", "is read as %s. For %s."),
  BARS(
      "|2|x| - 1|",
      "2x",
      "has bars that pair in two ways, and each closes as early as it can. To nest them, write abs(…)."),

  // Spaces and punctuation: see Juxtaposition and Punctuation.
  LETTERS("2xy", "2 x y"),
  SCIENTIFIC_NUMBER("2e-1 x", "x/5"),
  WIDE_SPACE("x <= 4   y <= 6", "x <= 4, y <= 6"),
  NARROW_SPACE(
      "x <= 4 y <= 6",
      "x <= 4y, 4y <= 6",
      "is read as one chain. For two constraints, put a comma between them."),
  ROW_OF_NUMBERS("[1 -2] [x; y]", "x - 2y"),
  ROW_OF_FORMULAS(
      "[x -y]^2",
      "(x - y)^2",
      "has a space that does not part two entries. To part them, write a comma."),
  THOUSANDS(
      "max(x, 1,500)", "max(x, 500)", "is read as two numbers. For one, leave the comma out."),
  MIXED_NUMBER(
      "2\\frac{1}{2} x",
      "x", "is read as a product. For a mixed number, write a + between its parts."),
  PLUS_MINUS(
      "x = +-1",
      "x = -1",
      "is read as a minus. For both signs, write two constraints with \"or\" between them."),
  SHIFTED_INDEX(
      "x_i+1 - x_i",
      "1 + 0 x_i",
      "adds to the entry, not to its index. For the index, write x_{i+1} or x[i+1]."),
  LONG_SUBSCRIPT(
      "\\min x_max",
      "min x_m a x",
      "has only its first letter as a subscript, as LaTeX prints it. For a longer one, put it in braces."),
  SHARED_BOUNDS("0 <= x, y <= 1", "0 <= x <= 1, 0 <= y <= 1"),
  SEPARATE_BOUNDS("2 <= x, y <= x", "2 <= x; y <= x"),
  SHARED_OR_SEPARATE_BOUNDS(
      "2 <= x, y <= 5",
      "2 <= x <= 5, 2 <= y <= 5",
      "bounds both variables on both sides. For two constraints, part them with a semicolon."),
  AND_BESIDE_OR(
      "x <= 1 and y <= 1 or y >= 2",
      "x <= 1; y <= 1 or y >= 2",
      "is read with \"or\" binding first, since only single sets can be joined by it. Write a semicolon for \"and\" to confirm that."),
  STRICT_SIGN("x < 1", "x <= 1"),
  LAST_KIND(
      "x >= 0, y >= 0 and integer",
      "x >= 0, y >= 0, y in Z",
      "is only for %s. For more variables, list them before it."),
  NAME_OF_A_CONSTRAINT("g(x) = x - 1 <= 0", "x - 1 <= 0"),
  CONTINUED_LINE("min x\n+ y", "min x + y"),
  PARAMETER_OR_CONSTRAINT("min x + r s.t. r = 1", "min x + r s.t. r in R, r = 1"),

  // Brackets after a name: see Calls.
  ROUND_INDEX("x(1) + x(2)", "x1 + x2"),
  CAPITAL_FUNCTION("Sin[x]", "sin(x)"),
  SQUARE_FACTOR("x1[1 + x2]", "x1 * (1 + x2)"),
  BASE_OF_A_LOGARITHM("log(x, 2) + Log[3, y]", "log(x)/log(2) + log(y)/log(3)"),
  CALL_OR_PRODUCT(
      "p(x)",
      "p x",
      "is read as a product with %1$s. For a function, define it, as in \"where %1$s(t) = t^2\"; for an entry, write %1$s[…]."),

  // What is left out: see Comments, Remarks and Unused.
  COMMENT("x >= 1 // the least", "x >= 1"),
  COMMENT_OR_FORMULA("x >= y // 2", "x >= y", "is left out as a comment. For %s."),
  REMARK(
      "x <= 4 (labour hours)",
      "x <= 4",
      "is left out as a remark. If it is a factor, write * before it; if not, # says so."),
  EQUATION_NUMBER(
      "x <= 4   (3)",
      "x <= 4",
      "is left out as the number of its line. If it is a factor, join it with *."),
  FACTOR_OR_REMARK(
      "x <= 4 (3)",
      "x <= 12",
      "is read as a factor. If it is a remark or the number of its line, remove it."),
  UNUSED(
      "min x^2 where a = 2",
      "min x^2",
      "is left out, since no formula uses it. Check its spelling, or remove it."),

  // Names that may be slips: see Slips.
  TWIN_NAMES(
      "min x + y s.t. x + Y <= 2",
      "min x + y s.t. x + Y <= 2, Y in R",
      "is a variable of its own beside %s. If they are one, spell them alike; if not, declare it: %s in R."),
  SMALL_ENTRY(
      "min tr(X) s.t. x12 = 1, X in S^2",
      "min tr(X) s.t. x12 = 1, X in S^2, x12 in R",
      "is a variable of its own, and no part of %s. For an entry, write it with %<s; if not, declare it."),
  BESIDE_ENTRIES(
      "min x1 + x2 s.t. xi >= 0",
      "min x1 + x2 s.t. xi >= 0, xi in R",
      "is a variable of its own beside %s1 and %<s2. For each of them, write %<s[i]; if not, declare it: %s in R."),
  FUNCTION_AS_VARIABLE(
      "cot + x",
      "min cot + x s.t. cot in R",
      "is read as a variable. If it is a function, give it brackets: %s(x); if not, declare it: %s in R."),
  CONSTANT_AS_VARIABLE(
      "Pi x",
      "min Pi x s.t. Pi in R",
      "is read as a variable. For the constant, write %s; for a variable, declare it: %s in R."),
  VARIABLE_AS_CONSTANT(
      "min x^2 s.t. e >= 0",
      "min x^2 s.t. 0 x >= 0",
      "is read as the number %s. For a variable, choose another name."),
  RUN_TOGETHER(
      "x + xlogx",
      "min x + xlogx s.t. xlogx in R",
      "is read as one variable. For its parts, write %s; for a variable, declare it: %s in R."),
  SPLIT_WORD(
      "\\max 3 oil",
      "max 3 o i l",
      "is read as a product of its letters, as LaTeX prints it. For one variable, write \\text{%s}."),
  STRAY_WORD(
      "x <= 40 hours",
      "x <= 40 * hours",
      "is read as a variable, which stands nowhere else. If it is a unit or a remark, remove it; if not, join it with *."),
  UNLISTED_VARIABLE(
      "min_x (x - a)^2",
      "min (x - a)^2",
      "is a variable too, though it is not listed with the others. For a parameter, give its value: where %s = 1."),
  NAME_OF_THE_OBJECTIVE(
      "min z = x^2 s.t. z >= 1",
      "min x^2 s.t. z >= 1",
      "only names the objective, so the %s elsewhere is a variable of its own. To tie them, add %<s = … as a constraint, and optimise %<s."),

  // Indices and loops: see Dots, LoopParser, Indices and ScatteredEntries.
  DOTS("x1 + x3 + ... + x7", "x1 + x3 + x5 + x7"),
  FREE_INDEX("min x1 + x2 s.t. x_i >= 0", "min x1 + x2 s.t. x1, x2 >= 0"),
  SUBSCRIPT_AS_NAME("min x_i + x_j s.t. x_i >= 0", "min x_i + x_j s.t. x_i >= 0, x_j free"),
  JOINED_INDEX("sum(xi for i in 1..2)", "x1 + x2"),
  ROW_AND_COLUMN(
      "min X12 + X_{2n} s.t. X in R^(2 x 2)", "min X[1, 2] + X[2, 2] s.t. X in R^(2 x 2)"),
  TABLE_OF_ENTRIES(
      "min x11 + x12 + x21 + x22 s.t. x_ij >= 0",
      "min x11 + x12 + x21 + x22 s.t. x11, x12, x21, x22 >= 0"),
  SCATTERED_ENTRIES("min x12 + x24 s.t. x >= 0", "min x12 + x24 s.t. x12, x24 >= 0"),
  ROW_OF_A_MATRIX("min a_1' x where A = [1, 2; 3, 4]", "min x1 + 2 x2"),
  ROW_OR_COLUMN(
      "sum_j a_j x_j = 1 where A = [1, 2; 3, 4]",
      "x1 + 3 x2 = 1, 2 x1 + 4 x2 = 1",
      "is read as a row of %s. For a column, write %<s[:, j]; to keep the row, %<s[j, :]."),
  IMPLIED_RANGE("x in R^3, x_i <= x_{i+1}", "x1 <= x2, x2 <= x3"),
  SUM_WITHOUT_LIMITS("min sum x_i^2 s.t. x in R^2", "min x1^2 + x2^2"),
  LOOP_WITHOUT_FOR("x_i >= 0, i = 1, 2", "x1 >= 0, x2 >= 0"),
  SHARED_LOOP("x_i >= 0, y_i >= 0 for i in 1..2", "x1, x2, y1, y2 >= 0"),
  INTERVAL_OF_INDICES(
      "sum(x[i] for i in [1, 3])",
      "x1 + x2 + x3",
      "is read as all whole numbers from %s to %s. For these two alone, write them in braces."),
  WHOLE_VALUES(
      "x >= t for t in [0, 1]",
      "x >= t for t in 0..1",
      "is read as whole numbers. For all real ones write \"for all %s in\"%s."),
  EXTREME_OF_WHOLE_VALUES(
      "max(abs(x - t^2) for t in [0, 1])",
      "max(abs(x), abs(x - 1))",
      "is read as whole numbers alone. For all real ones, bound the formula by a variable z, as in … <= z for all %s in [0, 1]."),
  STRICT_ON_INTEGERS(
      "min x s.t. x > 2, x integer",
      "min x s.t. x >= 2, x integer",
      "is read as %s=, which admits its bound. To leave that out, move the bound: x >= 3 for x > 2."),
  UNUSED_PARAMETER(
      "x >= 1 for all t in [0, 1]",
      "x >= 1",
      "is a parameter that its constraint does not use. Check how it is spelled there."),
  PARAMETER_AS_VARIABLE(
      "min x s.t. x >= t, 0 <= t <= 1",
      "min x s.t. x >= t, 0 <= t <= 1, t in R",
      "is read as a variable. For a constraint that holds at each of its values, write for all %s in [a, b]; for a variable, declare it: %1$s in R."),
  RANGE_OF_PYTHON(
      "min sum(c[i] x[i] for i in range(1, 3)) where c = [1, 2]",
      "min x1 + 2 x2",
      "is read as in Python, but given and declared vectors count from 1. To confirm that, write the range as in 1..n."),

  // Sizes: see Inference and SizeRules.
  SIZE_FROM_DATA("min sum_{i=1}^n c_i x_i where c = [1, 2]", "min x1 + 2 x2"),
  LAST_ENTRY("min x_n s.t. x in R^2", "min 0 x1 + x2"),
  LARGEST_INDEX("min sum(x) s.t. x3 >= 0", "min x1 + x2 + x3 s.t. x3 >= 0"),
  COUNT_FROM_ZERO("sum_{k=0}^1 x_k", "x0 + x1"),
  WHOLE_VECTOR("min x1 + x2 s.t. x >= 0", "min x1 + x2 s.t. x1, x2 >= 0"),
  VECTOR_BESIDE_A_VECTOR("min ||x - a||^2 where a = [1, 2]", "min (x1 - 1)^2 + (x2 - 2)^2"),
  NUMBER_BESIDE_A_VECTOR("min t s.t. [1, 2] <= t", "min t s.t. t >= 1, t >= 2"),
  SLACK(
      "min x1 s.t. x + s = [1, 2], s >= 0, x in R^2",
      "min x1 s.t. x1 + s1 = 1, x2 + s2 = 2, s1, s2 >= 0"),
  NUMBERS_IN_BRACKETS("sum([x; y])", "x + y"),
  MATRIX_IN_A_TRACE("tr([1, 2; 3, 4] X)", "X11 + 3 X12 + 2 X21 + 4 X22"),
  INTERCEPT("min c' w + w0 where c = [1, 2]", "min w1 + 2 w2 + w0 s.t. w in R^2"),
  INDEX_ZERO(
      "min c' x + x[0] where c = [1, 2]",
      "min x1 + 2 x2 + x0 s.t. x in R^2",
      "is a variable of its own, since the vector %s counts from 1. For its first entry, write %<s[1]."),

  // Operations on vectors and matrices: see ArrayGuesses.
  TRANSPOSE("min c^T x where c = [1, 2]", "min x1 + 2 x2"),
  ROW_AS_COLUMN("min c x where c = [1, 2]", "min x1 + 2 x2"),
  VECTOR_OF_ONES("min e^T x s.t. x in R^2", "min x1 + x2"),
  IDENTITY("X in R^(2 x 2), X ⪰ I", "X in R^(2 x 2), X ⪰ [1, 0; 0, 1]"),
  ORDER_OF_VECTORS("x in R^2, x ⪰ 0", "x1, x2 >= 0"),
  SIGN_OF_A_MATRIX(
      "min tr(X) s.t. X in R^(2 x 2), X >= 0",
      "min X11 + X22 s.t. X11, X12, X21, X22 >= 0",
      "bounds each entry. For a semidefinite matrix, write %s psd; to keep this, %<s[i, j] >= 0."),
  FUNCTION_OF_A_MATRIX(
      "min tr(exp(X)) s.t. X in R^(2 x 2)",
      "min exp(X11) + exp(X22) + 0 X12 + 0 X21",
      "is taken entry by entry. The function of a matrix cannot be typed; to keep this one, write the trace as a sum."),
  P_NORM("min norm(x, 1) s.t. x in R^2", "min abs(x1) + abs(x2)"),
  NESTED_ROWS("min sum({{1, 2}, {3, 4}} x)", "min 4 x1 + 6 x2"),
  JOINED_VECTORS(
      "min [a; a]' x where a = [1, 2]",
      "min x1 + 2 x2 + x3 + 2 x4",
      "joins its vectors into one vector of %s. For a matrix, write its entries: [1, 2; 3, 4]."),
  ENTRYWISE_IN_A_SUM("min sum(x log(x)) s.t. x in R^2", "min x1 log(x1) + x2 log(x2)"),
  MATRIX_PRODUCT_IN_A_SUM(
      "min sum([0, 1; 0, 0] * X) s.t. X in R^(2 x 2)",
      "min X21 + X22 + 0 X11 + 0 X12",
      "has a product of matrices. For the one entry by entry, write .* between them; to keep this one, @."),
  INVERSE_IN_A_SUM(
      "min sum([1, 2; 4, 1]^-1 x)",
      "min 1.25 x1 + 1.5 x2",
      "takes the power entry by entry. For the inverse matrix, give it as data."),
  SUM_OF_A_MATRIX(
      "X in R^(2 x 2), sum(X) = [1, 1]",
      "X11 + X12 + X21 + X22 = 1; X11 + X12 + X21 + X22 = 1",
      "adds all the entries. For the sum of each column, write 1' %s."),
  SUM_OF_ONE_NUMBER(
      "min x1 + x2 s.t. sum(x_i) = 1",
      "min x1 + x2 s.t. x1 = 1, x2 = 1",
      "is taken of one number, and so does nothing. To run over an index, write %s(x[i] for i in 1..n)."),
  BARS_OF_A_VECTOR(
      "x in R^2, |x| <= 1",
      "abs(x1) <= 1, abs(x2) <= 1",
      "is taken entry by entry, as abs(…) is. For the length, write ||…||."),
  NORM_OF_TWO_NUMBERS(
      "norm(x - 3, 2)",
      "sqrt((x - 3)^2 + 4)",
      "is the length of a vector of two numbers. For the %s-norm of a vector, declare the vector: x in R^3.");

  private final String example;
  private final String meaning;
  private final String note;

  Guess(String example, String meaning) {
    this(example, meaning, "");
  }

  Guess(String example, String meaning, String note) {
    this.example = example;
    this.meaning = meaning;
    this.note = note;
  }

  /** An objective, constraints or a whole problem. */
  public String example() {
    return example;
  }

  public String meaning() {
    return meaning;
  }

  /** What follows the quoted text in a note, as a format; empty if the rule is silent. */
  public String note() {
    return note;
  }
}
