/** The slots that fibres have, and bit masks over them. */
@NullMarked
package org.lightyield.internal.spectrum;

import org.jspecify.annotations.NullMarked;
