/** A planning problem in the numbered form that the search and the integer programme share. */
@NullMarked
package org.lightyield.internal.planner.model;

import org.jspecify.annotations.NullMarked;
