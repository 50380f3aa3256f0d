// Paints tours: solid where they cover, dashed in transit, with arrows and a colour each.

import { placeOf } from '../shapes.js';
import { paintCircuits, usedSites } from '../sites.js';
import { state } from '../store.js';
import { colourOf, firstPart, played, shownTours, WHOLE } from '../tours.js';
import { COLOURS, INK } from './colours.js';
import { dot, paintLines, trace } from './ground.js';

const SHORTEST_LEG_WITH_ARROW_PIXELS = 34;
const THINNEST_LINE_PIXELS = 0.4;
const MOST_ARROWS_PER_TOUR = 300;

/** Browsers take far longer over one huge path than over many small ones. */
const LEGS_PER_STROKE = 200;

const FAINT = 0.18;
const UNFINISHED = 0.55;

/** The legs on the screen, and the places where the tour passes up or down through the shown layer. */
function visibleParts({ at, frame, width, height }, waypoints) {
  const legs = [];
  const climbs = [];
  const points = waypoints.map((waypoint) => at(frame.placeOf(waypoint)));
  for (let i = 1; i < waypoints.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const [fromZ, toZ] = [waypoints[i - 1].z ?? state.layer, waypoints[i].z ?? state.layer];
    if (Math.max(from.x, to.x) < 0 || Math.min(from.x, to.x) > width) continue;
    if (Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) > height) continue;
    if (fromZ === state.layer && toZ === state.layer) {
      legs.push({ from, to, transit: waypoints[i - 1].covering === false && state.request.area.type !== 'points' });
    } else if (toZ !== state.layer && (fromZ - state.layer) * (toZ - state.layer) <= 0) {
      climbs.push({ point: from, up: toZ > fromZ });
    }
  }
  return { legs, climbs, start: (waypoints[0].z ?? state.layer) === state.layer && points[0] };
}

function stroke(context, legs, lineWidth, dashes = []) {
  context.lineWidth = lineWidth;
  context.setLineDash(dashes);
  for (let i = 0; i < legs.length; i += LEGS_PER_STROKE) {
    context.beginPath();
    let end = null;
    for (const { from, to } of legs.slice(i, i + LEGS_PER_STROKE)) {
      if (from !== end) context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
      end = to;
    }
    context.stroke();
  }
  context.setLineDash([]);
}

function arrow(context, { x, y }, angle, size) {
  const corner = (turn, reach) => ({ x: x + reach * Math.cos(angle + turn), y: y + reach * Math.sin(angle + turn) });
  context.beginPath();
  trace(context, [corner(0, size), corner(2.4, size), corner(Math.PI, 0.35 * size), corner(-2.4, size)]);
  context.fill();
}

function paintArrows(context, legs, size) {
  const long = legs.filter(({ from, to }) => from.distanceTo(to) >= SHORTEST_LEG_WITH_ARROW_PIXELS);
  for (let i = 0; i < long.length; i += Math.ceil(long.length / MOST_ARROWS_PER_TOUR)) {
    const way = long[i].to.subtract(long[i].from);
    // Short of the middle, so that the arrows of a leg flown both ways stay apart.
    arrow(context, long[i].from.add(way.multiplyBy(0.45)), Math.atan2(way.y, way.x), size);
  }
}

function paintTour(screen, waypoints, colour, globalAlpha, lineWidth) {
  const { context, pixelsPerUnit } = screen;
  const { legs, climbs, start } = visibleParts(screen, waypoints);
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, globalAlpha });
  stroke(
    context,
    legs.filter(({ transit }) => !transit),
    lineWidth,
  );
  stroke(
    context,
    legs.filter(({ transit }) => transit),
    Math.max(1, 0.6 * lineWidth),
    [5, 4],
  );
  // Between lines that run together, arrows would only be specks.
  if (lineWidth > THINNEST_LINE_PIXELS && globalAlpha > FAINT) paintArrows(context, legs, 2.5 + 1.7 * lineWidth);
  for (const { point, up } of climbs) {
    dot(context, point, Math.min(11, 0.4 * pixelsPerUnit), '#fff', colour);
    context.fillStyle = colour;
    arrow(context, point, up ? -Math.PI / 2 : Math.PI / 2, Math.min(7, 0.25 * pixelsPerUnit));
  }
  if (start) dot(context, start, 3 + lineWidth, '#fff', colour);
  context.globalAlpha = 1;
}

/** At the end of these waypoints, heading along their last leg. */
function paintDrone({ context, at, frame }, waypoints, colour) {
  const [from, to = from] = waypoints.slice(-2).map((waypoint) => at(frame.placeOf(waypoint)));
  dot(context, to, 10, colour, '#fff');
  context.fillStyle = '#fff';
  arrow(context, to, Math.atan2(to.y - from.y, to.x - from.x), 6);
}

/** What the pilot says was flown lies under the tours, as a broad grey band. */
function paintFlown(screen, tours, lineWidth) {
  const { flownMeters, tracks } = state.resume;
  const parts = tours.flatMap((tour, i) => (flownMeters[i] > 0 ? [firstPart(tour, flownMeters[i])] : []));
  const lines = parts.map((waypoints) => waypoints.map(screen.frame.placeOf));
  if (state.request.area.type !== 'grid') lines.push(...tracks.flatMap((track) => track.lines));
  paintLines(screen, lines, COLOURS.done.fill, 5 + 3 * lineWidth);
}

function paintResumeMarks(screen, tours) {
  const { flownMeters, home, position } = state.resume;
  tours.forEach((tour, i) => {
    if (flownMeters[i] > 0 && flownMeters[i] < WHOLE) paintDrone(screen, firstPart(tour, flownMeters[i]), INK);
  });
  if (home) dot(screen.context, screen.at(placeOf(home)), 9, '#fff', INK);
  if (position) paintDrone(screen, [position], INK);
}

export function paintFlights(screen) {
  const { request, result, seconds, resume, shown } = state;
  const tours = shownTours();
  const spacing = { grid: 1, polygon: result?.survey?.swathWidthMeters ?? request.area.swathWidthMeters }[
    request.area.type
  ];
  const lineWidth = spacing ? Math.max(THINNEST_LINE_PIXELS, Math.min(2.4, (spacing * screen.pixelsPerUnit) / 4)) : 2;
  const isChosen = (index) => state.tour === null || state.tour === index;
  const resuming = resume && shown === 'plan';
  if (resuming) paintFlown(screen, tours, lineWidth);
  tours.forEach((tour, index) => {
    const strength = seconds === null && isChosen(index) && !state.isOutdated ? (result ? 1 : UNFINISHED) : FAINT;
    paintTour(screen, tour.waypoints, colourOf(tour, index), strength, lineWidth);
    paintCircuits(screen, tour, colourOf(tour, index), strength);
  });
  // Given tours have no result while they are edited, or after they were refused.
  for (const [index, tour] of ((!result || state.isOutdated) && request.tours ? request.tours : []).entries()) {
    paintTour(screen, tour.waypoints, colourOf(tour, index), 1, lineWidth);
  }
  if (request.start) paintDrone(screen, [request.start], INK);
  for (const { number, position } of usedSites(tours)) {
    // Beside the place, which may carry a handle.
    const { x, y } = screen.at(placeOf(position)).add([14, -14]);
    dot(screen.context, { x, y }, 12, INK, INK);
    Object.assign(screen.context, { fillStyle: '#fff', font: '700 12px sans-serif', textAlign: 'center' });
    screen.context.fillText(`S${number}`, x, y + 4);
  }
  (seconds === null ? [] : played()).forEach(({ meters, flying }, index) => {
    if (!isChosen(index) || (meters === 0 && !flying)) return;
    const [flown, colour] = [firstPart(tours[index], meters), colourOf(tours[index], index)];
    paintTour(screen, flown, colour, 1, lineWidth);
    if (flying) paintDrone(screen, flown, colour);
  });
  if (resuming) paintResumeMarks(screen, tours);
}
