/** The rules that placements and plans must keep, checked plainly and from scratch. */
@NullMarked
package org.lightyield.internal.rules;

import org.jspecify.annotations.NullMarked;
