/** Searches for the load, or the wavelengths, at which a scenario just meets a target. */
@NullMarked
package org.lightyield.internal.sizing;

import org.jspecify.annotations.NullMarked;
