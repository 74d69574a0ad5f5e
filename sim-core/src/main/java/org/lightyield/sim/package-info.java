/**
 * What a running simulation shows to admission policies and listeners. Times are seconds since the
 * start of the warm-up. Part of the supported API.
 */
@NullMarked
package org.lightyield.sim;

import org.jspecify.annotations.NullMarked;
