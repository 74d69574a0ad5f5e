/**
 * The fewest wavelengths that hold some demands: a bound from flows, and a search that meets it.
 */
@NullMarked
package org.lightyield.internal.planner.sizing;

import org.jspecify.annotations.NullMarked;
