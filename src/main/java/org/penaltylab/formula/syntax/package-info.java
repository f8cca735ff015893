/** From typed text, plain or LaTeX, to a tree, and from the tree back to print. */
@Internal
package org.penaltylab.formula.syntax;

import org.penaltylab.work.Internal;
