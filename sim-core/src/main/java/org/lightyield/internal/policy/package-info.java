/** The built-in admission policies. */
@NullMarked
package org.lightyield.internal.policy;

import org.jspecify.annotations.NullMarked;
