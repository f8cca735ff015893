/** A problem whose parts are moved by hand: the parts, their text, and the solves that follow. */
@Internal
@NullMarked
package org.penaltylab.studies.playground;

import org.jspecify.annotations.NullMarked;
import org.penaltylab.work.Internal;
