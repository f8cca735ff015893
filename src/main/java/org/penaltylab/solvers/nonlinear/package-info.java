/** Local minimisers under smooth constraints, found from their functions and not by projecting. */
@Internal
@NullMarked
package org.penaltylab.solvers.nonlinear;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
