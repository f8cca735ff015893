/** Goals, certificates, and outcomes with their causes and messages. */
@Internal
@NullMarked
package org.penaltylab.solvers;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
