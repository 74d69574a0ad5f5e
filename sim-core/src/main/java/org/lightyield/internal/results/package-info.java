/**
 * What one run measures. Result folders store these records by their component and constant names,
 * so renaming one is a change of format.
 */
@NullMarked
package org.lightyield.internal.results;

import org.jspecify.annotations.NullMarked;
