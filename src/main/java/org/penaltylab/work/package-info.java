/** What all long work shares: threads, interruption, progress and the memory limit. */
@Internal
package org.penaltylab.work;
