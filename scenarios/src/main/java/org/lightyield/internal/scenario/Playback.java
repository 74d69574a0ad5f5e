package org.lightyield.internal.scenario;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.Horizon;
import org.lightyield.internal.workload.Source;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;

/**
 * Requests or failures that were recorded, or listed by the user, for one replication.
 *
 * @param requests null where the scenario's own traffic is used
 * @param failures null where the scenario's own failures are used
 * @param horizon the measured time of the run that was recorded, if it was one
 * @param lastTime when the recording ends
 */
record Playback(
    @Nullable Supplier<Source<Request>> requests,
    @Nullable Supplier<Source<Failure>> failures,
    Set<ServiceClass> classes,
    Optional<Horizon> horizon,
    double lastTime) {}
