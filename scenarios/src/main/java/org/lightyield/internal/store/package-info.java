/** Result folders: what they hold, and how they are written so that no crash leaves half a file. */
@NullMarked
package org.lightyield.internal.store;

import org.jspecify.annotations.NullMarked;
