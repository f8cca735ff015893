/** What all long work shares: threads, interruption, progress and the memory limit. */
package org.penaltylab.work;
