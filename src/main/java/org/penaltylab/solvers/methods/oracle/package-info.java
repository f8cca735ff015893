/** What a method may ask of a problem: draws, gradients, projections and constants. */
@Internal
@NullMarked
package org.penaltylab.solvers.methods.oracle;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
