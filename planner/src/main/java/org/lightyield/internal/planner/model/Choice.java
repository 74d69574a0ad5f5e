package org.lightyield.internal.planner.model;

/** A primary lane and the lanes that may protect it. */
@SuppressWarnings("ArrayRecordComponent")
public record Choice(Lane primary, Lane[] backups) {}
