/** The textbook penalties, each turned into ordinary problems for the exact engine. */
@Internal
@NullMarked
package org.penaltylab.solvers.penalties;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
