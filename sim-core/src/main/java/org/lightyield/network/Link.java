package org.lightyield.network;

/**
 * A cable with one fibre each way. A cut takes both.
 *
 * @param id unique in its network, so parallel links can be told apart
 * @param from index of one end node
 * @param to index of the other
 */
public record Link(String id, int from, int to, double km) {
  /** The end that is not {@code node}. */
  public int opposite(int node) {
    return node == from ? to : from;
  }
}
