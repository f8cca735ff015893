/** Vectors, packed rows, and the symmetric systems of Newton's method. */
package org.penaltylab.linalg;
