/** Data sets and linear systems: from files as people save them, from arrays, or by name. */
package org.penaltylab.data;
