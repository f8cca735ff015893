/**
 * What users hold. Start from {@link org.penaltylab.PenaltyLab}.
 *
 * <p>The public members of this package, and the members of other packages that docs/api.md names,
 * are the API. All else is public only so that the packages can reach each other.
 */
package org.penaltylab;
