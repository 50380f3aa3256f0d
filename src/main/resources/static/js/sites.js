// @ts-check
// Where flights start and end: the launch sites that a job offers, and those that its result uses.

import { linesOf, placeOf, pointsOf } from './shapes.js';

/**
 * @typedef {number[]} Place
 * @typedef {{lat: number, lon: number} | {x: number, y: number}} Position
 * @typedef {{launchSites?: object, home?: Position, landing?: Position, runway?: object, fleet?: {home?: Position}[]}} Request
 * @typedef {{gate: Position, circleCenter: Position}} Circuit
 * @typedef {{site?: number, waypoints: Position[], takeOff?: Circuit, approach?: Circuit}} Tour
 */

/**
 * Launch sites take the place of all that fixes where a flight starts or ends.
 * @param {Request} request
 * @param {Place[]} points
 * @param {Place[][]} roads
 */
export function setSites(request, points, roads) {
  const geometries = [
    { type: 'MultiPoint', coordinates: points },
    { type: 'MultiLineString', coordinates: roads },
  ].filter(({ coordinates }) => coordinates.length > 0);
  delete request.launchSites;
  if (geometries.length === 0) return;
  request.launchSites = { type: 'GeometryCollection', geometries };
  for (const owner of [request, ...(request.fleet ?? [])]) delete owner.home;
  delete request.landing;
  delete request.runway;
}

/**
 * The request's own lists, so that a change to a place is a change to the request.
 * @param {Request} request
 * @returns {{points: Place[], roads: Place[][]}}
 */
export const sitesOf = ({ launchSites }) => ({ points: pointsOf(launchSites), roads: linesOf(launchSites) });

/**
 * Each site that some tours start from, with its number counted from 1.
 * @param {Tour[]} tours
 */
export function usedSites(tours) {
  /** @type {{number: number, position: Position}[]} */
  const sites = [];
  for (const { site, waypoints } of tours) {
    if (site !== undefined) sites[site] = { number: site + 1, position: waypoints[0] };
  }
  return sites.filter(Boolean);
}

/** @param {string} label */
export const siteLook = (label) => ({ className: 'home', iconSize: [26, 26], html: label });

/**
 * Paints the circles on which a winged aircraft climbs and descends.
 * @param {{context: CanvasRenderingContext2D, at: (place: Place) => {x: number, y: number}}} screen
 * @param {Tour} tour
 * @param {string} strokeStyle
 * @param {number} globalAlpha
 */
export function paintCircuits({ context, at }, { takeOff, approach }, strokeStyle, globalAlpha) {
  context.save();
  Object.assign(context, { strokeStyle, globalAlpha, lineWidth: 1 });
  context.setLineDash([2, 3]);
  for (const circuit of [takeOff, approach]) {
    if (!circuit) continue;
    const [gate, centre] = [circuit.gate, circuit.circleCenter].map((position) => at(placeOf(position)));
    context.beginPath();
    context.arc(centre.x, centre.y, Math.hypot(gate.x - centre.x, gate.y - centre.y), 0, 2 * Math.PI);
    context.stroke();
  }
  context.restore();
}
