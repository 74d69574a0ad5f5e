/** Simulated annealing over ejection chains. No native code. */
@NullMarked
package org.lightyield.internal.planner.search;

import org.jspecify.annotations.NullMarked;
