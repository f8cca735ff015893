/** What a solve ends with: its status, its scope and the evidence for them. */
@NullMarked
package org.penaltylab.solvers;

import org.jspecify.annotations.NullMarked;
