/** A planner and an admission policy, written against Lightyield's supported API alone. */
@NullMarked
package org.example;

import org.jspecify.annotations.NullMarked;
