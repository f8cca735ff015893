/**
 * The only code that knows the JJava kernel: the extension that it loads, renderers, the {@code
 * %%problem} magic, live widgets and the progress bar.
 */
@Internal
package org.penaltylab.notebook;

import org.penaltylab.work.Internal;
