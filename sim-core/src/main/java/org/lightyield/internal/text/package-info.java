/** Spellings that files and messages share. */
@NullMarked
package org.lightyield.internal.text;

import org.jspecify.annotations.NullMarked;
