/** Vectors, packed rows, and the symmetric systems of Newton's method. */
@Internal
package org.penaltylab.linalg;

import org.penaltylab.work.Internal;
