/** The paper's integer programme, its relaxations, and the calls to OR-Tools. */
@NullMarked
package org.lightyield.internal.planner.ilp;

import org.jspecify.annotations.NullMarked;
