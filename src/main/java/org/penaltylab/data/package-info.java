/** Data sets and linear systems: from files as people save them, from arrays, or by name. */
@Internal
package org.penaltylab.data;

import org.penaltylab.work.Internal;
