/** Typed mathematics: text to objectives and sets, and problems back to LaTeX, text and HTML. */
@Internal
package org.penaltylab.formula;

import org.penaltylab.work.Internal;
