package org.lightyield.network;

import org.jspecify.annotations.Nullable;

/** Where a connection lies: its primary and, if it has one, its backup. */
public record Placement(Lightpath primary, @Nullable Lightpath backup) {}
