/** What a run is given: the network and its rules, and when things happen. */
@NullMarked
package org.lightyield.internal.engine.setup;

import org.jspecify.annotations.NullMarked;
