/** The engine: the stages in their order, and the loop that runs them and asks the judge. */
@Internal
@NullMarked
package org.penaltylab.solvers.ladder;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
