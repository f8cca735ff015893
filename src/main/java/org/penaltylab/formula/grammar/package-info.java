/** From tokens to a tree: expressions, constraints and loops. */
@Internal
package org.penaltylab.formula.grammar;

import org.penaltylab.work.Internal;
