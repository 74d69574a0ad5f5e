/** Networks from the field's file formats, from our own, and from the bundled set. */
@NullMarked
package org.lightyield.internal.topology;

import org.jspecify.annotations.NullMarked;
