/** Proofs, by interval branch and bound, that f over X or F_λ is nowhere below a level. */
@Internal
@NullMarked
package org.penaltylab.solvers.proof;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
