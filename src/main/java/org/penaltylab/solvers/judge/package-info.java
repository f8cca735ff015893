/** From a certificate and the problem to a status: by a proof, or else by residuals. */
@Internal
@NullMarked
package org.penaltylab.solvers.judge;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
