package org.lightyield.internal.workload;

import org.lightyield.sim.Terms;

/** The terms of one size of request, and its weight among the sizes of a traffic entry. */
public record TermsWeight(Terms terms, double weight) {}
