package dev.furrow.solver.parity;

import java.util.Arrays;

/** Millions of short lists of ints, in one array. */
final class IntLists {
  private static final int FIRST_ROOM = 4;

  /** For each list its start, size and room, side by side. */
  private final int[] heads;

  private int[] items;
  private int used;

  IntLists(int count) {
    heads = new int[3 * count];
    items = new int[2 * FIRST_ROOM * count];

    for (int head = 0; head < heads.length; head += 3) {
      heads[head] = used;
      heads[head + 1] = 0;
      heads[head + 2] = FIRST_ROOM;
      used += FIRST_ROOM;
    }
  }

  int size(int list) {
    return heads[3 * list + 1];
  }

  int get(int list, int index) {
    return items[heads[3 * list] + index];
  }

  void set(int list, int index, int item) {
    items[heads[3 * list] + index] = item;
  }

  void truncate(int list, int size) {
    heads[3 * list + 1] = size;
  }

  void add(int list, int item) {
    int head = 3 * list;
    int size = heads[head + 1]++;
    if (size == heads[head + 2]) {
      if (used + 2 * size > items.length) {
        items = Arrays.copyOf(items, items.length + items.length / 2 + 2 * size);
      }
      System.arraycopy(items, heads[head], items, used, size);
      heads[head] = used;
      heads[head + 2] = 2 * size;
      used += 2 * size;
    }
    items[heads[head] + size] = item;
  }

  /** Removes an item and returns false, or adds it and returns true. */
  boolean toggle(int list, int item) {
    int start = heads[3 * list];
    int end = start + heads[3 * list + 1];
    for (int at = start; at < end; at++) {
      if (items[at] == item) {
        items[at] = items[end - 1];
        heads[3 * list + 1]--;
        return false;
      }
    }
    add(list, item);
    return true;
  }

  int[] toArray(int list) {
    return Arrays.copyOfRange(items, heads[3 * list], heads[3 * list] + size(list));
  }
}
