/** Files as people save them, read into text, trees and tables that remember their lines. */
@NullMarked
package org.lightyield.internal.input;

import org.jspecify.annotations.NullMarked;
