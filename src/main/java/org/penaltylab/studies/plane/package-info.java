/** The solves behind pictures of the plane: the window, the outline of X and the path of x_λ. */
@Internal
@NullMarked
package org.penaltylab.studies.plane;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
