/** From comparisons of expressions to sets, and from kinks to an epigraph. */
@Internal
package org.penaltylab.formula.sets;

import org.penaltylab.work.Internal;
