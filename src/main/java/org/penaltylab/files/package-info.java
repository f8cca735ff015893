/** Whole problems from files, and into them: MPS, QPS and CPLEX LP. */
@Internal
package org.penaltylab.files;

import org.penaltylab.work.Internal;
