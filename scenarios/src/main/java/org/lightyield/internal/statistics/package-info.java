/** Means and intervals over the replications of a point, rare events included. */
@NullMarked
package org.lightyield.internal.statistics;

import org.jspecify.annotations.NullMarked;
