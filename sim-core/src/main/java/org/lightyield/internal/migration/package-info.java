/** The order in which a plan can be carried out. */
@NullMarked
package org.lightyield.internal.migration;

import org.jspecify.annotations.NullMarked;
