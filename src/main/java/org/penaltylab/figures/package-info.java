/** Figures, tables and the views that a notebook shows. */
@NullMarked
package org.penaltylab.figures;

import org.jspecify.annotations.NullMarked;
