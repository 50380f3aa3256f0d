package dev.furrow.solver.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.relaxation.ArcGraph;
import java.util.Arrays;

/** Small flows between the gates of a support, along its arcs in either direction. */
final class GateFlow {
  private static final int SOURCE = -1;

  private final int[] firstEdge;
  private final int[] nextEdge;
  private final int[] head;
  private final double[] room;
  private final double[] capacity;
  private final double[] supply;
  private final double[] demand;
  private final double[] absorbed;
  private final int[] reachedBy;
  private final int[] reachedIn;
  private final IntArrayList reached = new IntArrayList();
  private final IntArrayList changedEdges = new IntArrayList();
  private final IntArrayList usedSinks = new IntArrayList();
  private int search;

  /** Arc {@code support.arcs[i]} becomes the edges {@code 2i} and {@code 2i + 1}. */
  GateFlow(Support support) {
    ArcGraph graph = support.graph;
    firstEdge = new int[graph.gateCount()];
    Arrays.fill(firstEdge, -1);
    head = new int[2 * support.arcs.length];
    nextEdge = new int[head.length];
    capacity = new double[head.length];
    for (int edge = 0; edge < head.length; edge++) {
      int arc = support.arcs[edge >> 1];
      int port = (edge & 1) == 0 ? graph.from(arc) : graph.to(arc);
      int tail = graph.gateOf(port);
      head[edge] = graph.gateOf(graph.otherEnd(arc, port));
      nextEdge[edge] = firstEdge[tail];
      firstEdge[tail] = edge;
      capacity[edge] = support.values[arc];
    }
    room = capacity.clone();
    supply = new double[firstEdge.length];
    demand = new double[firstEdge.length];
    absorbed = new double[firstEdge.length];
    reachedBy = new int[firstEdge.length];
    reachedIn = new int[firstEdge.length];
  }

  /** Lets a gate absorb more, in all later flows. */
  void addDemand(int gate, double amount) {
    demand[gate] += amount;
  }

  /** Closes the arc at an index of the support for the next flow. */
  void close(int index) {
    room[2 * index] = 0;
    room[2 * index + 1] = 0;
    changedEdges.add(2 * index);
  }

  /**
   * Tries to send an amount from gates with given supplies. Returns no gates if that works, and
   * else those on the sources' side of a minimum cut.
   */
  int[] blockedGates(int[] sources, double[] supplies, double amount) {
    for (int i = 0; i < sources.length; i++) {
      supply[sources[i]] = supplies[i];
    }
    double missing = amount;
    while (missing > Support.TOLERANCE) {
      int sink = findSink(sources);
      if (sink < 0) {
        break;
      }
      missing -= augment(sink);
    }
    for (int i = 0; i < changedEdges.size(); i++) {
      int edge = changedEdges.get(i);
      room[edge] = capacity[edge];
      room[edge ^ 1] = capacity[edge];
    }
    for (int i = 0; i < usedSinks.size(); i++) {
      absorbed[usedSinks.get(i)] = 0;
    }
    changedEdges.elementsCount = 0;
    usedSinks.elementsCount = 0;
    return missing > Support.TOLERANCE ? reached.toArray() : new int[0];
  }

  private int findSink(int[] sources) {
    search++;
    reached.elementsCount = 0;
    for (int source : sources) {
      if (supply[source] > Support.TOLERANCE) {
        reach(source, SOURCE);
      }
    }
    for (int i = 0; i < reached.size(); i++) {
      int gate = reached.get(i);
      if (demand[gate] - absorbed[gate] > Support.TOLERANCE) {
        return gate;
      }
      for (int edge = firstEdge[gate]; edge >= 0; edge = nextEdge[edge]) {
        if (room[edge] > Support.TOLERANCE && reachedIn[head[edge]] != search) {
          reach(head[edge], edge);
        }
      }
    }
    return -1;
  }

  private void reach(int gate, int edge) {
    reachedIn[gate] = search;
    reachedBy[gate] = edge;
    reached.add(gate);
  }

  private double augment(int sink) {
    double amount = demand[sink] - absorbed[sink];
    int source = sink;
    for (; reachedBy[source] != SOURCE; source = head[reachedBy[source] ^ 1]) {
      amount = Math.min(amount, room[reachedBy[source]]);
    }
    amount = Math.min(amount, supply[source]);
    for (int gate = sink; gate != source; gate = head[reachedBy[gate] ^ 1]) {
      room[reachedBy[gate]] -= amount;
      room[reachedBy[gate] ^ 1] += amount;
      changedEdges.add(reachedBy[gate]);
    }
    supply[source] -= amount;
    absorbed[sink] += amount;
    usedSinks.add(sink);
    return amount;
  }
}
