/** The commands. Each reads its arguments, calls the other modules, and prints. */
@NullMarked
package org.lightyield.internal.cli;

import org.jspecify.annotations.NullMarked;
