/** One figure or table for each study. They solve nothing. */
@NullMarked
package org.penaltylab.figures.results;

import org.jspecify.annotations.NullMarked;
