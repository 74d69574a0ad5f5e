/** The files that a study's results are published in, and the check of them against the traces. */
@NullMarked
package org.lightyield.internal.output;

import org.jspecify.annotations.NullMarked;
