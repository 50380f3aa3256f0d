package dev.furrow.sorties.search;

import static dev.furrow.sorties.search.Ports.HOME;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.sorties.transit.Transit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses which pieces of some covering legs to fly, in which sortie and in which order. This is
 * the team orienteering problem on arcs. A step makes a few related changes, and is judged as a
 * whole.
 */
public final class Selection extends Gatherer {
  private static final int MOST_PIECES = 40_000;

  /** In the seconds that one piece takes. */
  private static final double FIRST_HEAT = 1.5;

  private static final double LAST_HEAT = 0.08;

  private static final int STEPS_A_PIECE = 1_000;
  private static final int LEAST_PIECES = 50;
  private static final int[] NONE = {};

  private final Ports ports;
  private final NearPieces near;
  private final int[][] sitesOfPiece;
  private final double[] values;
  private final int[] visits;

  /** How many sorties fly each piece. A sprayer must not fly one twice, so none does. */
  private final int[] uses;

  private final double pieceSeconds;
  private final double richYield;
  private final int flownPieces;

  private final Itinerary[] sorties;
  private Itinerary[] kept;

  /** What the changes of this step have added to the charges. */
  private double risen;

  /**
   * Chops all legs into pieces.
   *
   * @param start sorties for the first depots, whose legs may be chosen too
   * @param lines further covering legs, at least one
   */
  public Selection(
      List<Depot> depots,
      Budget budget,
      FlightSetup setup,
      Transit transit,
      List<Sortie> start,
      List<Path> lines,
      Sites sites,
      IntToDoubleFunction valueOfSite,
      SplittableRandom random) {
    super(depots, budget, random);
    double speed = setup.drones().get(0).speedMetersPerSecond();
    double step = transit.stepMeters(setup);
    double meters =
        Math.max(
            lines.stream().mapToDouble(Path::coveringMeters).sum() / MOST_PIECES,
            SortieSearch.SHORTEST_PIECE_SECONDS * speed);
    ports =
        new Ports(
            Stream.concat(start.stream(), lines.stream().map(line -> new Sortie(0, null, line)))
                .toList(),
            step * Math.ceil(meters / step),
            transit);
    pieceSeconds = step * Math.ceil(meters / step) / speed;
    near = new NearPieces(ports);
    sitesOfPiece = new int[ports.pieceCount()][];
    Arrays.setAll(
        sitesOfPiece,
        piece -> sites.under(ports.get(2 * piece).entry(), ports.get(2 * piece).exit()));
    values =
        IntStream.rangeClosed(
                0, Stream.of(sitesOfPiece).flatMapToInt(Arrays::stream).max().orElse(0))
            .mapToDouble(valueOfSite)
            .toArray();
    visits = new int[values.length];
    uses = new int[sitesOfPiece.length];
    flownPieces =
        (int) Math.max(1, Math.min(uses.length, budget.cruisingSeconds(setup) / pieceSeconds));
    richYield =
        IntStream.range(0, uses.length)
                .mapToDouble(piece -> -gain(2 * piece))
                .sorted()
                .limit(flownPieces)
                .sum()
            / -(flownPieces * pieceSeconds);

    Map<Drone, Tariff> tariffs = new HashMap<>();
    sorties = new Itinerary[depots.size()];
    Arrays.setAll(
        sorties,
        slot ->
            Itinerary.empty(
                slot,
                tariffs.computeIfAbsent(
                    depots.get(slot).drone(),
                    drone -> new Tariff(ports, setup.withTerrain(null), drone, transit))));
    for (int slot = 0; slot < start.size(); slot++) {
      replace(slot, Itinerary.settled(slot, sorties[slot].tariff, ports.given.get(slot)));
    }
    kept = sorties.clone();
  }

  @Override
  public long usualSteps() {
    return (long) STEPS_A_PIECE * Math.max(LEAST_PIECES, flownPieces);
  }

  @Override
  protected double richYield() {
    return richYield;
  }

  @Override
  protected Heat heat() {
    return new Heat(FIRST_HEAT * pieceSeconds, LAST_HEAT * pieceSeconds);
  }

  @Override
  protected void keep() {
    kept = sorties.clone();
  }

  @Override
  protected List<Sortie> kept() {
    return Stream.of(kept)
        .filter(sortie -> !sortie.isEmpty())
        .map(sortie -> depots.get(sortie.depot).sortie(sortie.tariff.route(sortie.order)))
        .toList();
  }

  @Override
  protected void step(double tolerance) {
    Itinerary[] before = sorties.clone();
    double least = value - tolerance;
    risen = 0;
    int slot = random.nextInt(sorties.length);
    int link = link(sorties[slot]);
    switch (sorties[slot].isEmpty() ? 0 : random.nextInt(10)) {
      case 0, 1 -> exchange(slot, link, link);
      case 2, 3 -> exchange(slot, link, linkAfter(sorties[slot], link));
      case 4 -> move(slot, link, linkAfter(sorties[slot], link));
      case 5, 6 -> reconnect(slot, link);
      default -> resize(slot, link);
    }
    // Links are only estimated until a step looks good enough.
    for (int i = 0; i < sorties.length && value - risen > least; i++) {
      if (!sorties[i].equals(before[i]) && !sorties[i].isEmpty()) {
        sorties[i] = Itinerary.settled(i, sorties[i].tariff, sorties[i].order);
        risen += book(i, loadsOf(sorties[i]));
      }
    }
    if (!(value - risen > least)) {
      IntStream.range(0, sorties.length).forEach(i -> replace(i, before[i]));
    }
    sorties[slot].tariff.forgetIfFull();
  }

  /** Takes some pieces out, and puts runs from around there in. */
  private void exchange(int slot, int from, int to) {
    Itinerary sortie = sorties[slot];
    int port = sortie.at(Math.min(from, sortie.order.length - 1));
    splice(slot, from, to, NONE);
    int piece =
        port == HOME || random.nextInt(8) == 0
            ? random.nextInt(uses.length)
            : near.draw(ports.entryX(port), ports.entryY(port), random);
    for (int runs = random.nextInt(from == to ? 1 : 0, 3); runs > 0; runs--) {
      insert(slot, runThrough(2 * piece));
      piece = near.draw(ports.entryX(2 * piece), ports.entryY(2 * piece), random);
    }
  }

  private void move(int slot, int from, int to) {
    int[] run = Arrays.copyOfRange(sorties[slot].order, from, to);
    splice(slot, from, to, NONE);
    insert(random.nextInt(sorties.length), run);
  }

  /** Lengthens or shortens the runs on both sides of a link, often alike so that a turn moves. */
  private void resize(int slot, int link) {
    int pieces = (random.nextBoolean() ? 1 : -1) * (1 + (int) (1.5 * random.nextExponential()));
    int before = random.nextInt(3) == 0 ? 0 : pieces;
    int after = before == 0 || random.nextBoolean() ? pieces : random.nextInt(-1, 2);
    Itinerary sortie = sorties[slot];
    int[] onwards = beyond(sortie.at(link - 1), before);
    int[] backwards =
        sortie.at(link) == HOME ? NONE : Ports.reversed(beyond(sortie.at(link) ^ 1, after));
    splice(
        slot,
        Math.max(0, link + Math.min(0, before)),
        Math.min(sortie.order.length, link - Math.min(0, after)),
        joined(onwards, backwards));
    // The two may have grown into each other.
    risen +=
        Arrays.stream(onwards).anyMatch(port -> uses[port >> 1] > 1)
            ? Tariff.UNFLYABLE * richYield
            : 0;
  }

  /** Reverses what lies between two links of a sortie, or swaps the ends of two sorties. */
  private void reconnect(int slot, int link) {
    int other = random.nextBoolean() ? slot : random.nextInt(sorties.length);
    int[] order = sorties[slot].order;
    int[] others = sorties[other].order;
    int otherLink = link(sorties[other]);
    for (int i = 0; i < 8; i++) {
      int drawn = link(sorties[other]);
      boolean isNearer =
          meters(sorties[slot], link, sorties[other].at(drawn))
              < meters(sorties[slot], link, sorties[other].at(otherLink));
      otherLink = isNearer && (other != slot || drawn != link) ? drawn : otherLink;
    }
    if (other == slot) {
      int from = Math.min(link, otherLink);
      int to = Math.max(link, otherLink);
      splice(slot, from, to, Ports.reversed(Arrays.copyOfRange(order, from, to)));
    } else {
      splice(slot, link, order.length, Arrays.copyOfRange(others, otherLink, others.length));
      splice(other, otherLink, others.length, Arrays.copyOfRange(order, link, order.length));
    }
  }

  /** Where, and in the direction in which, it makes the shortest detour. */
  private void insert(int slot, int[] run) {
    Itinerary sortie = sorties[slot];
    double least = Double.POSITIVE_INFINITY;
    int place = 0;
    int[] best = run;
    for (int[] way : run.length == 0 ? List.<int[]>of() : List.of(run, Ports.reversed(run))) {
      for (int at = 0; at <= sortie.order.length; at++) {
        if (!ports.continues(sortie.at(at - 1), sortie.at(at))) {
          double detour =
              meters(sortie, at, way[0])
                  + sortie.tariff.meters(way[way.length - 1], sortie.at(at))
                  - meters(sortie, at, sortie.at(at));
          if (detour < least) {
            least = detour;
            place = at;
            best = way;
          }
        }
      }
    }
    splice(slot, place, place, best);
  }

  private static double meters(Itinerary sortie, int link, int port) {
    return sortie.tariff.meters(sortie.at(link - 1), port);
  }

  /** Along its leg in both directions, for as long as the pieces are about as rich. */
  private int[] runThrough(int port) {
    if (uses[port >> 1] > 0) {
      return NONE;
    }
    double leastGain = gain(port) * random.nextDouble();
    int most = (int) Math.pow(1 + flownPieces / (2.0 * sorties.length), random.nextDouble());
    IntFunction<int[]> rich =
        from ->
            Arrays.stream(beyond(from, most - 1))
                .takeWhile(next -> gain(next) >= leastGain)
                .toArray();
    return joined(Ports.reversed(rich.apply(port ^ 1)), joined(new int[] {port}, rich.apply(port)));
  }

  /** Up to so many unused ports that go on from one. */
  private int[] beyond(int port, int count) {
    IntArrayList found = new IntArrayList();
    for (int next = port == HOME ? HOME : ports.next(port);
        found.size() < count && next != HOME && uses[next >> 1] == 0;
        next = ports.next(next)) {
      found.add(next);
    }
    return found.toArray();
  }

  private static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** The index of a port that starts a run or, now and then, of any. The length stands for home. */
  private int link(Itinerary sortie) {
    int link = random.nextInt(sortie.order.length + 1);
    int direction = random.nextInt(10) == 0 ? 0 : random.nextBoolean() ? 1 : -1;
    while (direction != 0 && ports.continues(sortie.at(link - 1), sortie.at(link))) {
      link += direction;
    }
    return link;
  }

  private int linkAfter(Itinerary sortie, int link) {
    int end = link;
    for (int runs = random.nextInt(1, 4); runs > 0 && end < sortie.order.length; ) {
      end++;
      runs -= ports.continues(sortie.at(end - 1), sortie.at(end)) ? 0 : 1;
    }
    return end;
  }

  private double gain(int port) {
    double gain = 0;
    for (int site : sitesOfPiece[port >> 1]) {
      gain += visits[site] == 0 ? values[site] : 0;
    }
    return gain;
  }

  private void splice(int slot, int from, int to, int[] run) {
    if (from < to || run.length > 0) {
      replace(slot, sorties[slot].spliced(from, to, run));
    }
  }

  /** Touches only the pieces between the common start and the common end. */
  private void replace(int slot, Itinerary sortie) {
    if (sortie.equals(sorties[slot])) {
      return;
    }
    int[] old = sorties[slot].order;
    int[] order = sortie.order;
    int first = Arrays.mismatch(old, order);
    int same = 0;
    while (first >= 0
        && first + same < Math.min(old.length, order.length)
        && old[old.length - 1 - same] == order[order.length - 1 - same]) {
      same++;
    }
    for (int i = first; first >= 0 && i < order.length - same; i++) {
      visit(order[i] >> 1, 1);
    }
    for (int i = first; first >= 0 && i < old.length - same; i++) {
      visit(old[i] >> 1, -1);
    }
    sorties[slot] = sortie;
    risen += book(slot, loadsOf(sortie));
  }

  private void visit(int piece, int sign) {
    uses[piece] += sign;
    for (int site : sitesOfPiece[piece]) {
      value += visits[site] == (sign > 0 ? 0 : 1) ? sign * values[site] : 0;
      visits[site] += sign;
    }
  }

  /** A link that cannot be flown takes longer than any battery, but leaves sums their precision. */
  private static double[] loadsOf(Itinerary sortie) {
    double[] loads = Arrays.copyOfRange(sortie.loads, Tariff.SECONDS, sortie.loads.length);
    loads[0] = Math.min(loads[0], Budget.MOST_SECONDS * 10);
    return loads;
  }
}
