// @ts-check
// The pilot's work as one document, and the request that follows from it.

import { holesUnderOtherFields } from './holes.js';
import { get, set, submittable } from './request.js';
import { addPolygons, polygonsOf } from './shapes.js';

/**
 * @typedef {Record<string, any> & {area: Record<string, any>}} Request
 * @typedef {number[][][]} Polygon
 * @typedef {{id: string, name: string, options: object}} ZoneFile
 * @typedef {object} Borrowed what came with a file or an example, and leaves with it
 * @property {Record<string, {value: unknown, before: unknown}>} settings
 * @property {string[]} zones its no-fly zones and holes
 * @property {string} [home]
 * @typedef {object} Work
 * @property {Request} request in the API's own form, so that fields without a control survive
 * @property {string} kind
 * @property {ZoneFile[]} zoneFiles they apply to every ground until they are taken off
 * @property {Record<string, any>} shelf what other kinds of job and of drone held, for switching back
 * @property {Borrowed} borrowed
 * @property {{name?: string, at: number[]}[]} fieldNames
 * @property {string | null} jobId of the job on the page
 * @property {any} resume how far that job was flown
 */

/** @returns {Work} */
export const emptyWork = () => ({
  request: { area: { type: 'polygon' } },
  kind: 'cover',
  zoneFiles: [],
  shelf: {},
  borrowed: { settings: {}, zones: [] },
  fieldNames: [],
  jobId: null,
  resume: null,
});

/** @param {Request} request */
const noFlyPath = ({ area }) => (area.type === 'points' ? 'area.obstacles' : 'area.noFly');

/**
 * @param {Request} request
 * @returns {Polygon[]}
 */
export const noFlyOf = (request) => polygonsOf(get(request, noFlyPath(request)));

/**
 * What the service is sent. It shares its parts with the work's own request.
 * @param {Request} request
 * @param {Polygon[]} fileZones
 * @returns {Request}
 */
export function requestToSend(request, fileZones) {
  const sent = { ...submittable(request), area: { ...request.area } };
  const zones = [...fileZones, ...holesUnderOtherFields(request.area)];
  if (zones.length > 0) addPolygons(sent, 'noFly', zones);
  return sent;
}

/** @param {unknown} value */
export const canonical = (value) =>
  JSON.stringify(value, (_, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );

/** @param {Request} request */
function withoutNameAndZones(request) {
  const rest = { ...submittable(request), name: undefined, area: { ...request.area } };
  set(rest, noFlyPath(request), undefined);
  return canonical(rest);
}

/**
 * How a request differs from the one that was planned. A name changes no flight.
 * @param {Request} planned
 * @param {Request} sent
 */
export function changesSince(planned, sent) {
  const [had, has] = [planned, sent].map((request) => new Set(noFlyOf(request).map(String)));
  return {
    addedZones: noFlyOf(sent).filter((zone) => !had.has(String(zone))),
    hasOthers: [...had].some((zone) => !has.has(zone)) || withoutNameAndZones(planned) !== withoutNameAndZones(sent),
  };
}
