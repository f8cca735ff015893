/** Data sets by name: the LIBSVM collection, its cache and its downloads. */
@Internal
package org.penaltylab.data.collection;

import org.penaltylab.work.Internal;
