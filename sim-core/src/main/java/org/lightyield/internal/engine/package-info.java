/**
 * The event loop and the state that it changes: admission, re-planning, restoration and the ledger.
 */
@NullMarked
package org.lightyield.internal.engine;

import org.jspecify.annotations.NullMarked;
