// @ts-check
// What goes on from one ground to the next: all that the pilot chose, and nothing that a file or an example lent.

import { CARRIED, kindOf, requestFor } from './kinds.js';
import { get, isOnGlobe, set } from './request.js';
import { addPolygons, placeOf, polygonsOf } from './shapes.js';
import { canonical, noFlyOf } from './work.js';

/** @import {Borrowed, Polygon, Request, Work} from './work.js' */

/** Left over from an example, these would ask for a home or change the flight without the pilot having chosen them. */
const LENT_BY_AN_EXAMPLE = [
  ...['enduranceSeconds', 'turnSeconds', 'speedMetersPerSecond'].map((name) => `vehicle.${name}`),
  ...['fleet', 'separationMeters', 'wind', 'area.marginMeters'],
];

/** In degrees: about 5 km. */
const NEARBY = 0.05;

/**
 * @param {Request} request
 * @returns {Polygon[]}
 */
const closedGroundOf = (request) => [
  ...noFlyOf(request),
  ...polygonsOf(request.area.geometry).flatMap((/** @type {Polygon} */ rings) => rings.slice(1).map((hole) => [hole])),
];

/**
 * @param {Request} lender
 * @param {string[]} paths
 * @param {object} before
 * @returns {Borrowed}
 */
function borrowedFrom(lender, paths, before) {
  const settings = paths
    .map((path) => /** @type {const} */ ([path, { value: get(lender, path), before: get(before, path) }]))
    .filter(([, { value, before }]) => canonical(value) !== canonical(before));
  return structuredClone({
    settings: Object.fromEntries(settings),
    zones: closedGroundOf(lender).map(String),
    home: canonical(lender.home),
  });
}

/**
 * The request with the pilot's own settings back in place of the borrowed ones that they have left as they were.
 * @param {Work} work
 * @param {string} within the start of the settings' paths
 */
export function withoutBorrowed({ request, borrowed }, within = '') {
  const own = structuredClone(request);
  for (const [path, { value, before }] of Object.entries(borrowed.settings)) {
    if (path.startsWith(within) && canonical(get(own, path)) === canonical(value)) set(own, path, before);
  }
  if (!own.fleet) delete own.separationMeters;
  return own;
}

/**
 * The work on a whole request, such as an earlier job's. Its zones count as the pilot's own.
 * @param {Request} request
 * @returns {Partial<Work>}
 */
export const workOn = (request) => ({
  request,
  kind: kindOf(/** @type {any} */ (request)),
  shelf: {},
  borrowed: { settings: {}, zones: [] },
});

/**
 * @param {Request} example
 * @returns {Partial<Work>}
 */
export const workOnExample = (example) => ({
  ...workOn(example),
  borrowed: borrowedFrom(example, LENT_BY_AN_EXAMPLE, {}),
  fieldNames: [],
});

/**
 * Whether some places lie near an area. One without ground is near to all.
 * @param {Request} request
 * @param {number[][]} places
 */
function isNear(request, places) {
  const { geometry, points } = request.area;
  const [x, y] = points?.[0]?.at ?? [geometry?.coordinates ?? []].flat(Infinity);
  if (x === undefined || !isOnGlobe(request)) return true;
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const reaches = (/** @type {number[]} */ values, /** @type {number} */ at) =>
    values.some((value) => value <= at + NEARBY) && values.some((value) => value >= at - NEARBY);
  return reaches(xs, x) && reaches(ys, y);
}

/**
 * The work on other ground. The zones and holes that the pilot drew stay if they lie near, and so does the home.
 * @param {Work} work
 * @param {{area: Request['area'], name: string, given?: Record<string, any>, isSameFile?: boolean}} ground
 * @returns {Partial<Work>}
 */
export function workOnGround(work, { area, name, given = {}, isSameFile = false }) {
  const before = withoutBorrowed(work);
  /** @type {Request} */
  const request = requestFor(area, name, before, given);
  const hasSettings = area.swathWidthMeters || Object.keys(given).some((field) => field !== 'home');
  const borrowed = borrowedFrom(request, hasSettings ? CARRIED : [], before);
  const types = [area.type, before.area.type];
  if (!types.includes('grid') && isOnGlobe(request) === isOnGlobe(before)) {
    const lent = new Set(work.borrowed.zones);
    const own = closedGroundOf(before).filter((zone) => !lent.has(String(zone)) && isNear(request, zone[0]));
    if (own.length > 0) addPolygons(request, 'noFly', own);
    const hasGround = area.geometry || area.points?.length > 0;
    const hasOwnHome = before.home && canonical(before.home) !== work.borrowed.home;
    if (hasOwnHome && hasGround && isNear(request, [placeOf(before.home)])) request.home = before.home;
    const drawn = ['area.keepIn', 'launchSites', 'landing', 'runway', 'coverage', 'fleet', 'solver'];
    for (const path of isSameFile && types[0] === types[1] ? drawn : []) {
      set(request, path, get(before, path) ?? get(request, path));
    }
  }
  return { request, kind: workOn(request).kind, borrowed };
}
