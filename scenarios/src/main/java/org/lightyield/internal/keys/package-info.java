/** The machinery that reads any key of a scenario: values, defaults, errors and input files. */
@NullMarked
package org.lightyield.internal.keys;

import org.jspecify.annotations.NullMarked;
