/** Runs studies into result folders, and plans or fails a single state of the network. */
@NullMarked
package org.lightyield.internal.run;

import org.jspecify.annotations.NullMarked;
