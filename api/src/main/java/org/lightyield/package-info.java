/**
 * Runs scenarios from Java; start at {@link org.lightyield.Lightyield}. Part of the supported API,
 * with the packages {@code network}, {@code plan}, {@code plugin} and {@code sim}. Everything under
 * {@code org.lightyield.internal} may change in any release.
 */
@NullMarked
package org.lightyield;

import org.jspecify.annotations.NullMarked;
