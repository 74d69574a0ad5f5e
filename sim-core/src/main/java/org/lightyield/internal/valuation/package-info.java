/**
 * What a connection, a backup or a drop is expected to do to the profit. Whatever decides asks
 * here; the ledger and the audit do not.
 */
@NullMarked
package org.lightyield.internal.valuation;

import org.jspecify.annotations.NullMarked;
