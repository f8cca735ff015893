/** The first-order methods, a file for each, and the driver that runs them. */
@Internal
@NullMarked
package org.penaltylab.solvers.methods;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
