/** Sweeps and the like: run, measure, tabulate. */
@Internal
@NullMarked
package org.penaltylab.studies;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
