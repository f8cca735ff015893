package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.penalties.Inapplicable;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Require;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A sweep for each penalty over the same values of λ.
 *
 * @param leftOut the reason for each penalty that has no sweep
 */
public record PenaltiesStudy(
    Model model, Map<PenaltyKind, SweepStudy> sweeps, Map<PenaltyKind, String> leftOut) {

  /** Without values of λ, four to a decade over the range of the constants. */
  public static PenaltiesStudy run(Model model, double... given) {
    double least = ConstantsStudy.defaultLambdas(model)[0];
    double[] lambdas =
        Require.present(given, "λ (lambda)").length > 0
            ? given
            : IntStream.rangeClosed(0, 32)
                .mapToDouble(k -> least * Math.pow(10, k / 4.0))
                .toArray();
    Arrays.stream(lambdas).forEach(lambda -> Require.positive(lambda, "λ (lambda)"));
    Map<PenaltyKind, SweepStudy> sweeps = new EnumMap<>(PenaltyKind.class);
    Map<PenaltyKind, String> leftOut = new EnumMap<>(PenaltyKind.class);
    for (PenaltyKind kind : PenaltyKind.values()) {
      try {
        sweeps.put(kind, SweepStudy.run(kind.on(model), lambdas));
      } catch (Inapplicable reason) {
        leftOut.put(kind, String.valueOf(reason.getMessage()));
      }
      Interrupts.check();
    }
    return new PenaltiesStudy(model, sweeps, leftOut);
  }

  public String title() {
    return Titles.of(model);
  }

  /** That penalty's sweep, or an error with the reason why it has none. */
  public SweepStudy sweep(PenaltyKind kind) {
    SweepStudy sweep = sweeps.get(kind);
    if (sweep == null) {
      throw new IllegalArgumentException(leftOut.get(kind));
    }
    return sweep;
  }

  /** What is left out, missing or unsure. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(leftOut.values());
    Outcome optimum = sweep(PenaltyKind.DISTANCE).path().optimum();
    if (!optimum.converged()) {
      notes.add("There is no x* (%s). %s".formatted(optimum.status(), optimum.message()));
    }
    Scope scope = Scope.GLOBAL;
    for (var entry : sweeps.entrySet()) {
      List<Outcome> outcomes =
          entry.getValue().ascending().stream().map(PathPoint::penalized).toList();
      List<Outcome> missing = outcomes.stream().filter(outcome -> !outcome.converged()).toList();
      if (!missing.isEmpty()) {
        notes.add(
            "With %s there is no x_λ at %s of %s values of λ (%s)."
                .formatted(
                    entry.getKey().title(),
                    missing.size(),
                    outcomes.size(),
                    missing.get(0).status()));
      }
      scope =
          outcomes.stream()
              .filter(Outcome::converged)
              .map(Outcome::scope)
              .reduce(scope, Scope::and);
    }
    if (scope != Scope.GLOBAL) {
      notes.add(
          scope == Scope.LOCAL
              ? "Some minimisers are only local."
              : "Some minimisers come from a search: likely global, but no proof.");
    }
    return notes;
  }

  /** The sweeps' tables, one under the other. */
  public Table table() {
    return sweeps.entrySet().stream()
        .map(
            entry -> {
              Table own = entry.getValue().table();
              List<String> names = Collections.nCopies(own.rowCount(), entry.getKey().label());
              return own.insertColumn(0, StringColumn.create("penalty", names));
            })
        .reduce(Table::append)
        .orElseThrow()
        .setName(title());
  }
}
