// Paints tours: solid where they cover, dashed in transit, with arrows and a colour each.

import { state } from '../store.js';
import { tourColour } from './colours.js';
import { dot, trace } from './ground.js';

const SHORTEST_LEG_WITH_ARROW_PIXELS = 34;
const THINNEST_LINE_PIXELS = 0.4;
const MOST_ARROWS_PER_TOUR = 300;

/** Browsers take far longer over one huge path than over many small ones. */
const LEGS_PER_STROKE = 200;

export const shownTours = () => (state.shown === 'sweep' ? state.result.sweep.tours : state.result.tours);

/** The legs on the screen, and the places where the tour passes up or down through the shown layer. */
function visibleParts({ at, frame, width, height }, { waypoints }) {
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

export function paintFlights(screen) {
  const { context, pixelsPerUnit } = screen;
  const spacing = { grid: 1, polygon: state.result.survey?.swathWidthMeters }[state.request.area.type];
  const lineWidth = spacing ? Math.max(THINNEST_LINE_PIXELS, Math.min(2.4, (spacing * pixelsPerUnit) / 4)) : 2;
  shownTours().forEach((tour, index) => {
    const { legs, climbs, start } = visibleParts(screen, tour);
    const colour = tourColour(index);
    const globalAlpha = state.tour === null || state.tour === index ? 1 : 0.15;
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
    if (lineWidth > THINNEST_LINE_PIXELS) paintArrows(context, legs, 2.5 + 1.7 * lineWidth);
    for (const { point, up } of climbs) {
      dot(context, point, Math.min(11, 0.4 * pixelsPerUnit), '#fff', colour);
      context.fillStyle = colour;
      arrow(context, point, up ? -Math.PI / 2 : Math.PI / 2, Math.min(7, 0.25 * pixelsPerUnit));
    }
    if (start) dot(context, start, 3 + lineWidth, '#fff', colour);
  });
  context.globalAlpha = 1;
}
