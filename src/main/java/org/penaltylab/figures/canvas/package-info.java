/** Drawings, fonts and colours, and the devices that write a drawing as PNG, SVG or PDF. */
@Internal
@NullMarked
package org.penaltylab.figures.canvas;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
