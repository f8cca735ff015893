/** x* and x_λ over a continuum of sets, as ordinary problems for the engine. */
@Internal
@NullMarked
package org.penaltylab.solvers.continuum;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
