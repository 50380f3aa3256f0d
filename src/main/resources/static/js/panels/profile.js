// Each flight's height over the ground, along its length. The ground is known below the waypoints.

import { byId } from '../dom.js';
import { on, state } from '../store.js';
import { colourOf, metersAlong, played, shownTours } from '../tours.js';
import { distance, number } from '../words.js';

const HEIGHT_PIXELS = 116;
const MARGIN_PIXELS = { left: 52, right: 12, top: 8, bottom: 20 };
const GAP_PIXELS = 8;

export const followTerrain = (tours) => tours[0]?.waypoints[0]?.groundElevationMeters !== undefined;

export function shape(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Heights above sea level. A tour starts over its home, from which its altitudes count. */
function heightsOf({ waypoints }) {
  const home = waypoints[0].groundElevationMeters;
  return {
    ground: waypoints.map((waypoint) => waypoint.groundElevationMeters),
    flight: waypoints.map((waypoint) => home + waypoint.altitudeMeters),
  };
}

/** Draws the tours with these indices side by side. `progress` marks where the drones are. */
export function profileOf(tours, indices, width, progress = []) {
  const { left, right, top, bottom } = MARGIN_PIXELS;
  const flights = indices.map((index) => ({ index, along: metersAlong(tours[index]), ...heightsOf(tours[index]) }));
  const lowest = flights.flatMap(({ ground }) => ground).reduce((a, b) => Math.min(a, b));
  const highest = flights.flatMap(({ flight }) => flight).reduce((a, b) => Math.max(a, b), lowest + 1);
  const floor = HEIGHT_PIXELS - bottom;
  const y = (meters) => floor - 6 - ((meters - lowest) / (highest - lowest)) * (floor - 6 - top);
  const gap = Math.min(GAP_PIXELS, width / 4 / flights.length);
  const allMeters = flights.reduce((sum, { along }) => sum + along.at(-1), 0);
  const pixelsPerMeter = (width - left - right - gap * (flights.length - 1)) / (allMeters || 1);
  const parts = [lowest, highest].flatMap((meters) => [
    shape('line', { class: 'rule', x1: left, x2: width - right, y1: y(meters), y2: y(meters) }),
    shape('text', { x: left - 6, y: y(meters) + 4, 'text-anchor': 'end' }, `${number(meters)} m`),
  ]);
  let start = left;
  for (const { index, along, ground, flight } of flights) {
    const x = (meters) => start + meters * pixelsPerMeter;
    const points = (heights) =>
      heights.map((meters, i) => `${x(along[i]).toFixed(1)},${y(meters).toFixed(1)}`).join(' ');
    const end = x(along.at(-1));
    const label = end - start > 130 ? `Flight ${index + 1} · ${distance(along.at(-1))}` : String(index + 1);
    parts.push(
      shape('polygon', { class: 'ground', points: `${start},${floor} ${points(ground)} ${end},${floor}` }),
      shape('polyline', { class: 'flight', stroke: colourOf(tours[index], index), points: points(flight) }),
      shape(
        'text',
        { x: (start + end) / 2, y: HEIGHT_PIXELS - 5, 'text-anchor': 'middle' },
        end - start > 14 ? label : '',
      ),
    );
    if (progress[index]?.flying) {
      const at = x(progress[index].meters);
      parts.push(shape('line', { class: 'now', x1: at, x2: at, y1: 0, y2: floor }));
    }
    start = end + gap;
  }
  const label = `Flights over the ground, between ${number(lowest)} and ${number(highest)} m above sea level`;
  return shape(
    'svg',
    { class: 'profile', viewBox: `0 0 ${width} ${HEIGHT_PIXELS}`, role: 'img', 'aria-label': label },
    ...parts,
  );
}

function show() {
  const tours = state.result ? shownTours() : [];
  const panel = byId('profile');
  panel.hidden = !followTerrain(tours);
  if (panel.hidden) return;
  const indices = state.tour === null ? [...tours.keys()] : [state.tour];
  panel.replaceChildren(profileOf(tours, indices, panel.clientWidth, state.seconds === null ? [] : played()));
}

addEventListener('resize', show);
on('result view time', show);
