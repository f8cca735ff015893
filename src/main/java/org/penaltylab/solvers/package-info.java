/** The exact engine and the stochastic methods. */
package org.penaltylab.solvers;
