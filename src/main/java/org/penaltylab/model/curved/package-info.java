/** Sets whose projection takes a decomposition or an iteration: quadrics, cones, smooth sets. */
@Internal
@NullMarked
package org.penaltylab.model.curved;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
