/** Places arrivals by the policy, shifts and evicts backups for them, and keeps those that wait. */
@NullMarked
package org.lightyield.internal.engine.admission;

import org.jspecify.annotations.NullMarked;
