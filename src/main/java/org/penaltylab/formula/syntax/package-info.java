/** Tokens and trees: from typed text, plain or LaTeX, to tokens, and from a tree back to print. */
@Internal
package org.penaltylab.formula.syntax;

import org.penaltylab.work.Internal;
