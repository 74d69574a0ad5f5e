/** Measures the product from outside, as whole commands, and prints Markdown tables. */
@NullMarked
package org.lightyield.internal.bench;

import org.jspecify.annotations.NullMarked;
