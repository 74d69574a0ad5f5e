/**
 * The clock, the connections, their channels and what is down; and the routes that these leave
 * open.
 */
@NullMarked
package org.lightyield.internal.engine.state;

import org.jspecify.annotations.NullMarked;
