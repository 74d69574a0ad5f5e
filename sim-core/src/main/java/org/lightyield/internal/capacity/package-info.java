/** The question of how few wavelengths hold some demands, and its answer. */
@NullMarked
package org.lightyield.internal.capacity;

import org.jspecify.annotations.NullMarked;
