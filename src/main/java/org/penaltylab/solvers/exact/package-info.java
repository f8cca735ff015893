/** Local solves to full accuracy: the augmented Lagrangian, Newton's method and the working set. */
@Internal
@NullMarked
package org.penaltylab.solvers.exact;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
