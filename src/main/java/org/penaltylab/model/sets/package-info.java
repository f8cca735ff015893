/** Sets whose projections have a closed form. */
@Internal
package org.penaltylab.model.sets;

import org.penaltylab.work.Internal;
