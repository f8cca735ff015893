/** Looks at f and the sets beside a point that has no proof. A probe can only refuse it. */
@Internal
@NullMarked
package org.penaltylab.solvers.judge.probes;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
