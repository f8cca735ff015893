/** The choice of a solver, and what nonconvex problems need: search, enumeration and proofs. */
@Internal
@NullMarked
package org.penaltylab.solvers.global;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
