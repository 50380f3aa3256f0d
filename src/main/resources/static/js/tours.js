// The tours on the page, and where along them a drone is.

import { tourColour } from './map/colours.js';
import { latLng } from './map/leaflet.js';
import { state } from './store.js';

/** Take-off and landing together last about this long for each metre of height. */
const HOVER_SECONDS_PER_METER = 1;

/** More metres than any tour has. */
export const WHOLE = 1e12;

const measured = new WeakMap();

/** Those of the result or its sweep or, while the job runs, the best so far. */
export function shownTours() {
  const { result, shown, job } = state;
  if (!result) return (!job?.settled && job?.progress?.tours) || [];
  return shown === 'sweep' ? result.sweep.tours : result.tours;
}

export const total = (tours, field) => tours.reduce((sum, tour) => sum + (tour[field] ?? 0), 0);

export const areFlights = (tours) => tours.some((tour) => tour.lengthMeters !== undefined);

export const hasFleet = () => (state.planned ?? state.request).fleet?.length > 1;

/** In a fleet, each drone has a colour. Otherwise each tour has. */
export const colourOf = (tour, index) => tourColour(hasFleet() ? (tour.vehicle ?? 0) : index);

export const nameOf = (tour, index) =>
  `${areFlights([tour]) ? 'Flight' : 'Cycle'} ${index + 1}${hasFleet() ? `, drone ${(tour.vehicle ?? 0) + 1}` : ''}` +
  (tour.site === undefined ? '' : `, site ${tour.site + 1}`);

export const highestMeters = ({ waypoints }) =>
  waypoints.reduce((most, { altitudeMeters }) => Math.max(most, altitudeMeters ?? 0), -Infinity);

/** When each flight starts. Results of earlier versions do not say, and are flown one after the other. */
export function startsOf(tours) {
  const free = [];
  return tours.map(({ vehicle = 0, startSeconds = free[vehicle] ?? 0, durationSeconds }) => {
    free[vehicle] = startSeconds + durationSeconds;
    return startSeconds;
  });
}

export const lastLandingSeconds = (tours) =>
  startsOf(tours).reduce((last, start, i) => Math.max(last, start + tours[i].durationSeconds), 0);

const metersBetween = (a, b) =>
  a.lat === undefined ? Math.hypot(b.x - a.x, b.y - a.y) : latLng(a.lat, a.lon).distanceTo([b.lat, b.lon]);

/** How far along the tour each waypoint lies, over the ground. */
export function metersAlong(tour) {
  if (!measured.has(tour)) {
    let sum = 0;
    measured.set(
      tour,
      tour.waypoints.map((waypoint, i, all) => (sum += i === 0 ? 0 : metersBetween(all[i - 1], waypoint))),
    );
  }
  return measured.get(tour);
}

/** The waypoints of a tour's first metres. The last one lies where those end. */
export function firstPart(tour, meters) {
  const along = metersAlong(tour);
  const next = along.findIndex((at) => at > meters);
  if (next < 0) return tour.waypoints;
  const [from, to] = tour.waypoints.slice(next - 1, next + 1);
  const share = (meters - along[next - 1]) / (along[next] - along[next - 1]);
  const end = { ...from };
  for (const axis of ['x', 'y', 'lat', 'lon'].filter((other) => other in from)) {
    const step = to[axis] - from[axis];
    end[axis] += share * (axis === 'lon' ? step - 360 * Math.round(step / 360) : step);
  }
  return [...tour.waypoints.slice(0, next), end];
}

/** How far a drone has come so long after its start. A result has no time for each waypoint, so the pace is even. */
export function metersAfter(tour, seconds) {
  const { durationSeconds, lengthMeters, speedMetersPerSecond, waypoints, profile } = tour;
  const takesOff = profile !== 'fixedWing' && Boolean(state.planned.home ?? state.planned.fleet ?? state.planned.launchSites);
  const spare = Math.max(0, durationSeconds - lengthMeters / speedMetersPerSecond) || 0;
  const hover = takesOff ? Math.min(spare, HOVER_SECONDS_PER_METER * (waypoints[0].altitudeMeters ?? 0)) : 0;
  const share = (seconds - hover / 2) / (durationSeconds - hover) || 0;
  return Math.max(0, Math.min(1, share)) * metersAlong(tour).at(-1);
}

/** For each shown tour at the slider's time: the metres flown, and whether the drone is in the air. */
export function played() {
  const tours = shownTours();
  return startsOf(tours).map((start, i) => ({
    meters: metersAfter(tours[i], state.seconds - start),
    flying: state.seconds >= start && state.seconds <= start + tours[i].durationSeconds,
  }));
}
