package dev.furrow.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sparse Gaussian elimination over GF(2). Each vector is a set of members, with the terms that this
 * set makes odd. Both are sorted arrays, and adding two vectors takes their symmetric differences.
 */
final class ParitySystem {
  private static final int[] NONE = {};

  private final List<int[]> members = new ArrayList<>();
  private final List<int[]> terms = new ArrayList<>();
  private final int[][] holders;
  private final int[] holderCount;

  ParitySystem(int termCount) {
    holders = new int[termCount][];
    holderCount = new int[termCount];
    Arrays.fill(holders, NONE);
  }

  void add(int[] ownMembers, int[] ownTerms) {
    toggle(size(), ownTerms);
    members.add(ownMembers);
    terms.add(ownTerms);
  }

  int size() {
    return members.size();
  }

  /** Empty for a vector that has been retired. */
  int[] members(int vector) {
    return members.get(vector);
  }

  int[] terms(int vector) {
    return terms.get(vector);
  }

  boolean isHeld(int term) {
    return holderCount[term] > 0;
  }

  /** The summed size of the vectors that have a term. */
  int bulk(int term) {
    int bulk = 0;
    for (int i = 0; i < holderCount[term]; i++) {
      bulk += members(holders[term][i]).length;
    }
    return bulk;
  }

  /**
   * Picks the smallest of the first so many vectors that has a term, adds it to all others that
   * have the term, and retires it. Returns those others.
   */
  int[] cancel(int term, int pivotCount) {
    int pivot = -1;
    for (int i = 0; i < holderCount[term]; i++) {
      int holder = holders[term][i];
      if (holder < pivotCount && (pivot < 0 || members(holder).length < members(pivot).length)) {
        pivot = holder;
      }
    }
    if (pivot < 0) {
      return NONE;
    }
    int[] pivotMembers = members(pivot);
    int[] pivotTerms = terms(pivot);
    retire(pivot);
    int[] changed = Arrays.copyOf(holders[term], holderCount[term]);
    for (int vector : changed) {
      toggle(vector, pivotTerms);
      members.set(vector, sum(members(vector), pivotMembers));
      terms.set(vector, sum(terms(vector), pivotTerms));
    }
    return changed;
  }

  void retire(int vector) {
    toggle(vector, terms(vector));
    members.set(vector, NONE);
    terms.set(vector, NONE);
  }

  private void toggle(int vector, int[] toggled) {
    for (int term : toggled) {
      int[] list = holders[term];
      int count = holderCount[term];
      int at = 0;
      while (at < count && list[at] != vector) {
        at++;
      }
      if (at < count) {
        list[at] = list[--holderCount[term]];
      } else {
        if (count == list.length) {
          holders[term] = Arrays.copyOf(list, 2 * count + 4);
        }
        holders[term][holderCount[term]++] = vector;
      }
    }
  }

  private static int[] sum(int[] first, int[] second) {
    int[] sum = new int[first.length + second.length];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < first.length && j < second.length) {
      if (first[i] < second[j]) {
        sum[size++] = first[i++];
      } else if (second[j] < first[i]) {
        sum[size++] = second[j++];
      } else {
        i++;
        j++;
      }
    }
    System.arraycopy(first, i, sum, size, first.length - i);
    size += first.length - i;
    System.arraycopy(second, j, sum, size, second.length - j);
    return Arrays.copyOf(sum, size + second.length - j);
  }
}
