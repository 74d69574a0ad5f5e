/**
 * How planners and admission policies are found by name and given their options. Part of the
 * supported API.
 */
@NullMarked
package org.lightyield.plugin;

import org.jspecify.annotations.NullMarked;
