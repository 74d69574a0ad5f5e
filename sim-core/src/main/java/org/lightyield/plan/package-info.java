/** The planning problem and the planner plug-in interface. Part of the supported API. */
@NullMarked
package org.lightyield.plan;

import org.jspecify.annotations.NullMarked;
