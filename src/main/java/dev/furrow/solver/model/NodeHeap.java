package dev.furrow.solver.model;

import java.util.Arrays;

/** A binary min-heap of ints by double keys, on flat arrays. A node may be in it more than once. */
public final class NodeHeap {
  private double[] keys = new double[64];
  private int[] nodes = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public double topKey() {
    return keys[0];
  }

  public void push(double key, int node) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int hole = size++;
    while (hole > 0) {
      int parent = (hole - 1) >> 1;
      if (keys[parent] <= key) {
        break;
      }
      keys[hole] = keys[parent];
      nodes[hole] = nodes[parent];
      hole = parent;
    }
    keys[hole] = key;
    nodes[hole] = node;
  }

  public int pop() {
    int top = nodes[0];
    double key = keys[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (key <= keys[child]) {
        break;
      }
      keys[hole] = keys[child];
      nodes[hole] = nodes[child];
      hole = child;
    }
    keys[hole] = key;
    nodes[hole] = nodes[size];
    return top;
  }
}
