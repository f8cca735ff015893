/** What a solve ends with: its status, its scope and the evidence for them. */
@Internal
@NullMarked
package org.penaltylab.solvers;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
