/** The physical network, and the routes and lightpaths on it. Part of the supported API. */
@NullMarked
package org.lightyield.network;

import org.jspecify.annotations.NullMarked;
