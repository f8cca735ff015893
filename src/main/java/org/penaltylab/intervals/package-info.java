/** Interval arithmetic with outward rounding: values, derivatives and growth of a formula. */
@Internal
@NullMarked
package org.penaltylab.intervals;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
