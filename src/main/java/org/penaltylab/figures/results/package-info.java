/** One figure or table for each study. They solve nothing. */
@Internal
@NullMarked
package org.penaltylab.figures.results;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
