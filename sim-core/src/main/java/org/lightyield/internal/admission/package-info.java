/** The built-in admission policies. */
@NullMarked
package org.lightyield.internal.admission;

import org.jspecify.annotations.NullMarked;
