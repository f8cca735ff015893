package org.penaltylab.formula.statement;

import static org.penaltylab.formula.syntax.LatexNotation.LATEX;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.penaltylab.formula.syntax.LatexNotation;
import org.penaltylab.model.Distance;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Loss;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.Ridge;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.Term;
import org.penaltylab.model.TriangleInequalities;
import org.penaltylab.model.Union;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.L1Ball;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.work.Numbers;

/** The LaTeX of objectives and sets that were built rather than typed. */
final class BuiltLatex {
  private static final int ENTRIES_SHOWN = 6;

  private BuiltLatex() {}

  /** A term without a formula here is shown by its name. */
  static String of(Term term) {
    if (term.latex().isPresent()) {
      return term.latex().get();
    }
    String formula = objective(term) + set(term);
    if (formula.isEmpty()) {
      return LatexNotation.text(term.name());
    }
    boolean many = term instanceof Slabs slabs && slabs.count() > 1;
    if (term.isNamed() || many || term instanceof TriangleInequalities) {
      return formula + remark(term.name());
    }
    return term instanceof LinearModel model
        ? formula + remark(model.data().name() + ", n = " + Numbers.count(model.data().rows()))
        : formula;
  }

  private static String remark(String text) {
    return " \\qquad " + LatexNotation.text("(" + text + ")");
  }

  private static String objective(Term term) {
    if (term instanceof Quadratic quadratic) {
      return (quadratic.matrix().entries() == 0 ? "" : "\\tfrac{1}{2} x^\\top Q x + ")
          + "c^\\top x"
          + (quadratic.constant() == 0 ? "" : " + k");
    }
    if (term instanceof Distance distance) {
      return "\\tfrac{1}{2} \\|" + offset(distance.target()) + "\\|^2";
    }
    if (term instanceof Ridge ridge) {
      return of(ridge.base()) + ridge(ridge.weight(), "x");
    }
    if (term instanceof LinearModel model) {
      return (model.loss() == Loss.LOGISTIC
              ? "\\frac{1}{n} \\sum_{i=1}^{n} \\log\\left(1 + \\mathrm{e}^{-y_i a_i^\\top x}\\right)"
              : "\\frac{1}{2n} \\sum_{i=1}^{n} \\left(a_i^\\top x - y_i\\right)^2")
          + ridge(model.ridge(), model.intercept() < 0 ? "x" : "x_{1:" + model.intercept() + "}");
    }
    return "";
  }

  private static String ridge(double weight, String shrunk) {
    return weight == 0 ? "" : " + \\frac{" + number(weight) + "}{2} \\|" + shrunk + "\\|^2";
  }

  private static String set(Term term) {
    if (term instanceof Slabs slabs) {
      return slabs.count() == 1 ? slab(slabs) : slabs(slabs);
    }
    if (term instanceof Ball ball) {
      return "\\|" + offset(ball.centre()) + "\\| \\le " + number(ball.radius());
    }
    if (term instanceof L1Ball ball) {
      return "\\|" + offset(ball.centre()) + "\\|_1 \\le " + number(ball.radius());
    }
    if (term instanceof Box box) {
      return vector(box.lower()) + " \\le x \\le " + vector(box.upper());
    }
    if (term instanceof Simplex) {
      return "x \\ge 0,\\; \\textstyle\\sum_i x_i = 1";
    }
    if (term instanceof TriangleInequalities) {
      return "x_{ij} \\le x_{ik} + x_{kj}";
    }
    if (term instanceof Levels levels) {
      return vector(levels.normal())
          + "^\\top x \\in "
          + levels.values().map(d -> "\\{" + entries(d) + "\\}").orElse("\\mathbb{Z}");
    }
    if (term instanceof Union union && union.parts().size() <= ENTRIES_SHOWN) {
      return union.parts().stream()
          .map(BuiltLatex::of)
          .collect(Collectors.joining(LATEX.sign("or")));
    }
    return "";
  }

  private static String slab(Slabs slab) {
    double length = slab.givenLength(0);
    if (length == 0) {
      return "";
    }
    String product =
        vector(Arrays.stream(slab.rows().row(0)).map(a -> a * length).toArray()) + "^\\top x";
    String lo = number(slab.lower(0) * length);
    String hi = number(slab.upper(0) * length);
    if (slab.lower(0) == slab.upper(0)) {
      return product + " = " + hi;
    }
    if (Double.isInfinite(slab.lower(0))) {
      return product + " \\le " + hi;
    }
    return Double.isInfinite(slab.upper(0))
        ? product + " \\ge " + lo
        : lo + " \\le " + product + " \\le " + hi;
  }

  private static String slabs(Slabs slabs) {
    boolean equalities = false;
    boolean halfSpaces = false;
    for (long j = 0; j < slabs.count(); j++) {
      boolean equality = slabs.lower(j) == slabs.upper(j);
      if (!equality && Double.isFinite(slabs.lower(j))) {
        return "l_j \\le c_j^\\top x \\le u_j";
      }
      equalities |= equality;
      halfSpaces |= !equality;
    }
    String equality = "c_j^\\top x = b_j";
    String halfSpace = "c_j^\\top x \\le b_j";
    return !halfSpaces
        ? equality
        : equalities ? equality + ",\\;\\; c_k^\\top x \\le b_k" : halfSpace;
  }

  private static String offset(double[] centre) {
    return Arrays.stream(centre).allMatch(c -> c == 0) ? "x" : "x - " + vector(centre);
  }

  private static String vector(double[] values) {
    return "(" + entries(values) + ")";
  }

  private static String entries(double[] values) {
    return Arrays.stream(values)
            .limit(ENTRIES_SHOWN)
            .mapToObj(BuiltLatex::number)
            .collect(Collectors.joining(", "))
        + (values.length > ENTRIES_SHOWN ? ", \\dots" : "");
  }

  private static String number(double value) {
    return LATEX.number(Numbers.text(value));
  }
}
