/**
 * The candidate routes of each node pair. The searches run on plain arrays and break every tie by a
 * fixed rule, because ties alone change blocking markedly and a large network needs routes for
 * 100,000 pairs.
 */
@NullMarked
package org.lightyield.internal.routing;

import org.jspecify.annotations.NullMarked;
