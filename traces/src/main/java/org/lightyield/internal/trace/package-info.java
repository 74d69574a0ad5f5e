/** The event trace as a file: writing it, reading it, replaying it and telling stories from it. */
@NullMarked
package org.lightyield.internal.trace;

import org.jspecify.annotations.NullMarked;
