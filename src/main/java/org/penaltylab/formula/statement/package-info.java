/** Whole problems: from typed and built parts to a model, and back to LaTeX, text and HTML. */
@Internal
package org.penaltylab.formula.statement;

import org.penaltylab.work.Internal;
