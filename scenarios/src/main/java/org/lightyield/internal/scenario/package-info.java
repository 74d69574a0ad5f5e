/** Scenario files to checked studies: keys, units, overrides and sweeps. */
@NullMarked
package org.lightyield.internal.scenario;

import org.jspecify.annotations.NullMarked;
