/** Objectives, sets, families of sets, and the penalty h. */
package org.penaltylab.model;
