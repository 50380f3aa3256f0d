package dev.furrow.highs;

import java.util.Arrays;
import java.util.BitSet;

/** Which columns and rows were basic at the end of a solve, in one bit each. */
public final class Basis {
  private static final int AT_LOWER_BOUND = 0;
  private static final int BASIC = 1;

  private final BitSet basicColumns;
  private final BitSet basicRows;

  Basis(int[] columnStatus, int[] rowStatus) {
    basicColumns = pack(columnStatus);
    basicRows = pack(rowStatus);
  }

  public boolean isRowBasic(int row) {
    return basicRows.get(row);
  }

  int[] columnStatus(int count) {
    return unpack(basicColumns, count);
  }

  int[] rowStatus(int count) {
    return unpack(basicRows, count);
  }

  private static BitSet pack(int[] status) {
    BitSet basic = new BitSet(status.length);
    for (int i = 0; i < status.length; i++) {
      if (status[i] == BASIC) {
        basic.set(i);
      }
    }
    return basic;
  }

  private static int[] unpack(BitSet basic, int count) {
    int[] status = new int[count];
    Arrays.setAll(status, i -> basic.get(i) ? BASIC : AT_LOWER_BOUND);
    return status;
  }
}
