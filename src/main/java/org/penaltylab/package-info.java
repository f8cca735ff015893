/**
 * What users hold. Start from {@link org.penaltylab.PenaltyLab}.
 *
 * <p>The public members of this package, and those of the types marked {@code @Api} that are not
 * {@code @Internal}, are the API. All else is public only so that the packages can reach each
 * other.
 */
package org.penaltylab;
