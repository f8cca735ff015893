/**
 * A problem to second order at one point: derivatives with their errors, residuals, and Newton's
 * step.
 */
@Internal
@NullMarked
package org.penaltylab.solvers.local;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
