package org.penaltylab.solvers.ladder;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.penaltylab.solvers.Certificate;

/**
 * A solver as the ladder sees it. It never sees the judge: it proposes certificates, and is asked
 * for its next one only if the last was refused and it still takes the problem.
 *
 * @param rounds how often it runs in a row, for as long as it takes the problem
 */
record Stage<S extends Solve>(
    String name,
    Predicate<S> takes,
    Function<S, Stream<? extends Certificate>> proposals,
    int rounds) {
  Stage(String name, Predicate<S> takes, Function<S, Stream<? extends Certificate>> proposals) {
    this(name, takes, proposals, 1);
  }
}
