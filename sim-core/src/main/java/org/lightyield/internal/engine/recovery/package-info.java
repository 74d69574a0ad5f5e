/** What a failure does to connections, message by message. */
@NullMarked
package org.lightyield.internal.engine.recovery;

import org.jspecify.annotations.NullMarked;
