/** Pilot runs by which look-ahead corrects its shadow prices before a study begins. */
@NullMarked
package org.lightyield.internal.calibration;

import org.jspecify.annotations.NullMarked;
