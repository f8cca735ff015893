/** Data, indices and sizes: from a tree with vectors and sums to expressions in coordinates. */
@Internal
package org.penaltylab.formula.arrays;

import org.penaltylab.work.Internal;
