package org.lightyield.sim;

/** What happens to a connection between a failure and its end. */
public enum RestorationStep {
  /** A failure hit the path that carried the traffic. The connection is down. */
  HIT,
  /** The node on the source's side of the failure noticed it; with 1+1, the receiver did. */
  DETECTED,
  /** The alarm reached the source, which claimed the spare path and began to set it up. */
  ALARM,
  /** The set-up message reached the destination, and every cross-connect is set. */
  SET_UP,
  /** The confirmation reached the source. Traffic flows on the spare path. */
  RESTORED,
  /** There is no usable spare path, or it failed during the set-up. Any claim is given up. */
  NO_BACKUP,
  /** One of its end nodes is down. Any claim is given up. */
  END_NODE_DOWN,
  /** It was down, its backup has become usable, and the source claimed it and began the set-up. */
  RETRY,
  /** It was down, and a repair has brought its primary back. Any claim is given up. */
  RESUMED,
  /** It was on its backup, and went back to its repaired primary without a break. */
  REVERTED,
  /**
   * With dynamic restoration: the source has no usable backup, and begins to compute a new route.
   */
  SEARCH,
  /** It has claimed the route that it found, and begins to set it up. */
  DETOUR,
  /** The route that it found has been taken or cut meanwhile, and its set-up will be refused. */
  CONTENDED,
  /** A re-plan has moved it in order, and traffic flows on its new primary. */
  SWITCHED
}
