/** The four planners, their plug-ins, and the export of the model. */
@NullMarked
package org.lightyield.internal.planner;

import org.jspecify.annotations.NullMarked;
