/** Pictures of a problem in the plane or on the line. They solve nothing. */
@Internal
@NullMarked
package org.penaltylab.figures.landscape;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
