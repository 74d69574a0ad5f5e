/** Results as short tables and sentences for a terminal. */
@NullMarked
package org.lightyield.internal.terminal;

import org.jspecify.annotations.NullMarked;
