/**
 * Panels with their axes, curves and legends. A panel is a description; it becomes an XChart chart,
 * which is painted into a drawing.
 */
@Internal
@NullMarked
package org.penaltylab.figures.chart;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
