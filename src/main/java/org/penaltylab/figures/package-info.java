/** Figures, tables and the views that a notebook shows. */
@Internal
@NullMarked
package org.penaltylab.figures;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
