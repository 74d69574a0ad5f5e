/** Availability from the probabilities of failure states, without waiting for them to occur. */
@NullMarked
package org.lightyield.internal.availability;

import org.jspecify.annotations.NullMarked;
