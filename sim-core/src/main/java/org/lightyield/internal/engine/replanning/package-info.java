/** Puts the network to a planner, and carries out its plan. */
@NullMarked
package org.lightyield.internal.engine.replanning;

import org.jspecify.annotations.NullMarked;
