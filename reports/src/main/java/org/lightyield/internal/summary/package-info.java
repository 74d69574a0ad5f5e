/**
 * Statistics over the replications of a study: intervals, paired differences, and the answer to a
 * beta sweep.
 */
@NullMarked
package org.lightyield.internal.summary;

import org.jspecify.annotations.NullMarked;
