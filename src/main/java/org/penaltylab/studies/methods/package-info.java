/** Races, traces, guarantees and costs of the first-order methods. */
@NullMarked
package org.penaltylab.studies.methods;

import org.jspecify.annotations.NullMarked;
