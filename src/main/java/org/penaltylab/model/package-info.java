/** Objectives, sets, families of sets, and the penalty h. */
@Internal
package org.penaltylab.model;

import org.penaltylab.work.Internal;
