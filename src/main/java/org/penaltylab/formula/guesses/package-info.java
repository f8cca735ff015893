/** What the reader does where a text could mean two things, and the notes that say so. */
@Internal
package org.penaltylab.formula.guesses;

import org.penaltylab.work.Internal;
