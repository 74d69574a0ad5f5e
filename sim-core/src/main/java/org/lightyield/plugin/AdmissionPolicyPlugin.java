package org.lightyield.plugin;

import org.lightyield.sim.AdmissionPolicy;

/** A policy for {@code online.policy}, found by {@link java.util.ServiceLoader}. */
public interface AdmissionPolicyPlugin extends Plugin<AdmissionPolicy> {}
