/**
 * Numbers to pictures and tables, in one theme; the only code that knows XChart.
 *
 * <p>A {@link org.penaltylab.figures.Figure} is a grid of panels. A panel is a description; it
 * becomes an XChart chart, which is painted into a {@code Drawing}, a list of shapes and text that
 * one writer each turns into PNG, SVG and PDF.
 */
@NullMarked
package org.penaltylab.figures;

import org.jspecify.annotations.NullMarked;
