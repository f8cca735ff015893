/**
 * Proofs in interval and exact arithmetic: of feasibility, a minimiser, a curve, a conflict and a
 * lower bound.
 */
@Internal
@NullMarked
package org.penaltylab.solvers.proof;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
