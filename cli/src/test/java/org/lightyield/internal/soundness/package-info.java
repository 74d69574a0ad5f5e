/**
 * A search for faults where features meet. {@code ScenarioGenerator} draws small scenarios from a
 * seed, each {@code Check} states what must hold on all of them, and {@code SoundnessBenchmark}
 * checks many seeds.
 */
package org.lightyield.internal.soundness;
