/** Expressions in the coordinates of x: their values, derivatives and shapes. */
@Internal
package org.penaltylab.formula;

import org.penaltylab.work.Internal;
