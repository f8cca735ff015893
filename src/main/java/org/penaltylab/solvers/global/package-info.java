/** Stages for problems that are not convex. Each is handed the local solve as a function. */
@Internal
@NullMarked
package org.penaltylab.solvers.global;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
