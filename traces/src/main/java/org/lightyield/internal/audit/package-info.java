/**
 * A second opinion on a run: its state rebuilt from the trace alone, with plain collections and
 * none of the engine's logic, not even its routes' risks. What looks duplicated is meant to be.
 */
@NullMarked
package org.lightyield.internal.audit;

import org.jspecify.annotations.NullMarked;
