/**
 * Shadow prices: what one more channel or regenerator in use is expected to cost future requests.
 */
@NullMarked
package org.lightyield.internal.tolls;

import org.jspecify.annotations.NullMarked;
