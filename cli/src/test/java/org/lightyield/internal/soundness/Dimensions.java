package org.lightyield.internal.soundness;

/** What is drawn first, and on which the other topics build. */
record Dimensions(DrawnNetwork network, DrawnGrid grid, TimeScale times, PriceScale prices) {}
