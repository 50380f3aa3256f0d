package dev.furrow.solver.model;

import java.util.stream.IntStream;

/** Union-find over the numbers below a size. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int size) {
    parent = IntStream.range(0, size).toArray();
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Returns false if the two were in one set already. The lowest member names a set. */
  public boolean union(int member, int other) {
    int a = find(member);
    int b = find(other);
    parent[Math.max(a, b)] = Math.min(a, b);
    return a != b;
  }
}
