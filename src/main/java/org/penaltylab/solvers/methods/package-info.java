/** The first-order methods, a file for each, and the driver that runs them. */
@NullMarked
package org.penaltylab.solvers.methods;

import org.jspecify.annotations.NullMarked;
