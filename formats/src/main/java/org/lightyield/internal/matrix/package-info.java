/** Traffic matrices: how an entry's load is spread over the pairs of nodes. */
@NullMarked
package org.lightyield.internal.matrix;

import org.jspecify.annotations.NullMarked;
