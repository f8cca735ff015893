/** The multipliers of a solution: those of least norm, as written, or why there are none. */
@Internal
@NullMarked
package org.penaltylab.solvers.kkt;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
