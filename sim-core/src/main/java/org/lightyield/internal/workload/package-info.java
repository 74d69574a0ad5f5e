/**
 * The requests and failures that drive a run. They never depend on what the network does with them,
 * so all settings of a sweep see the same ones.
 */
@NullMarked
package org.lightyield.internal.workload;

import org.jspecify.annotations.NullMarked;
