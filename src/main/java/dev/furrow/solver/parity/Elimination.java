package dev.furrow.solver.parity;

/**
 * Sparse Gaussian elimination over GF(2). A vector is a set of members, and is odd or even.
 * Equations are taken one at a time: their members are {@link #include included}, and the vectors
 * with an odd number of those are the equation's <i>holders</i>. {@link #cancel} then leaves it
 * none.
 */
public final class Elimination {
  /** By member, the vectors that have it. */
  private final IntLists owners;

  /** A vector's list is only appended to. A member that stands in it twice has left again. */
  private final IntLists members;

  private final int[] sizes;
  private final boolean[] odd;
  private final boolean[] marked;
  private final int[] holders;

  /** By vector, 1 + its place among the holders, or 0. */
  private final int[] places;

  private int holderCount;
  private int vectorCount;
  private int oddCount;

  public Elimination(int memberCount, int mostVectors) {
    owners = new IntLists(memberCount);
    marked = new boolean[memberCount];
    members = new IntLists(mostVectors);
    sizes = new int[mostVectors];
    odd = new boolean[mostVectors];
    holders = new int[mostVectors];
    places = new int[mostVectors];
  }

  /** Vectors are numbered as they are added. */
  public void add(boolean isOdd, int... own) {
    for (int member : own) {
      owners.add(member, vectorCount);
      members.add(vectorCount, member);
    }
    sizes[vectorCount] = own.length;
    odd[vectorCount++] = isOdd;
    oddCount += isOdd ? 1 : 0;
  }

  public int vectorCount() {
    return vectorCount;
  }

  /** 0 once it is dropped. */
  public int size(int vector) {
    return sizes[vector];
  }

  public boolean isOdd(int vector) {
    return odd[vector];
  }

  public boolean hasOddVectors() {
    return oddCount > 0;
  }

  /** In no order. */
  public int[] members(int vector) {
    tidy(vector);
    return members.toArray(vector);
  }

  /** Starts an equation without members. */
  public void nextEquation() {
    while (holderCount > 0) {
      places[holders[--holderCount]] = 0;
    }
  }

  public void include(int member) {
    for (int i = 0; i < owners.size(member); i++) {
      int vector = owners.get(member, i);
      if (places[vector] == 0) {
        holders[holderCount++] = vector;
        places[vector] = holderCount;
      } else {
        int last = holders[--holderCount];
        holders[places[vector] - 1] = last;
        places[last] = places[vector];
        places[vector] = 0;
      }
    }
  }

  public int holderCount() {
    return holderCount;
  }

  public int holder(int index) {
    return holders[index];
  }

  /** The smallest holder among the first so many vectors, and of equals an odd one; or -1. */
  public int pivot(int mostVectors) {
    int pivot = -1;
    for (int i = 0; i < holderCount; i++) {
      if (holders[i] < mostVectors && (pivot < 0 || bulk(holders[i]) < bulk(pivot))) {
        pivot = holders[i];
      }
    }
    return pivot;
  }

  private int bulk(int vector) {
    return 2 * sizes[vector] - (odd[vector] ? 1 : 0);
  }

  /** Adds a holder to all others, and drops it. They can be read until the next equation. */
  public void cancel(int pivot) {
    tidy(pivot);
    for (int i = 0; i < holderCount; i++) {
      if (holders[i] != pivot) {
        addTo(holders[i], pivot);
      }
    }
    drop(pivot);
  }

  private void addTo(int vector, int pivot) {
    for (int at = 0; at < sizes[pivot]; at++) {
      int member = members.get(pivot, at);
      sizes[vector] += owners.toggle(member, vector) ? 1 : -1;
      members.add(vector, member);
    }
    oddCount += !odd[pivot] ? 0 : odd[vector] ? -1 : 1;
    odd[vector] ^= odd[pivot];
    if (members.size(vector) > 2 * sizes[vector]) {
      tidy(vector);
    }
  }

  public void drop(int vector) {
    tidy(vector);
    for (int i = 0; i < sizes[vector]; i++) {
      owners.toggle(members.get(vector, i), vector);
    }
    members.truncate(vector, 0);
    sizes[vector] = 0;
    oddCount -= odd[vector] ? 1 : 0;
    odd[vector] = false;
  }

  private void tidy(int vector) {
    int listed = members.size(vector);
    if (listed == sizes[vector]) {
      return;
    }
    for (int i = 0; i < listed; i++) {
      marked[members.get(vector, i)] ^= true;
    }
    for (int i = 0, kept = 0; i < listed; i++) {
      int member = members.get(vector, i);
      if (marked[member]) {
        marked[member] = false;
        members.set(vector, kept++, member);
      }
    }
    members.truncate(vector, sizes[vector]);
  }
}
