/** Typed mathematics: text to objectives and sets, and problems back to LaTeX, text and HTML. */
package org.penaltylab.formula;
