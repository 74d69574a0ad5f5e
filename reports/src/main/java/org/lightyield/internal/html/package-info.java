/**
 * {@code report.html}. These classes turn results into the page's data; the scripts among this
 * package's resources draw it, and compute no statistics.
 */
@NullMarked
package org.lightyield.internal.html;

import org.jspecify.annotations.NullMarked;
