/**
 * The theorems as data: constants with their origins, one catalogue of bounds ({@link
 * org.penaltylab.theory.Bounds}), and the verdict of a bound on measured points. Nothing here
 * solves a problem.
 */
@Internal
package org.penaltylab.theory;

import org.penaltylab.work.Internal;
