/** Races, traces, guarantees and costs of the first-order methods. */
@Internal
@NullMarked
package org.penaltylab.studies.methods;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
