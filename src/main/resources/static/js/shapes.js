// The polygons and lines of a request as shapes that can be listed, drawn and edited. A place is [x, y] or [lon, lat].

import { Problem } from './api.js';
import { get, isOnGlobe, set } from './request.js';
import { setSites, sitesOf } from './sites.js';

const METERS_PER_DEGREE = 111_319.49;
const ECCENTRICITY_SQUARED = 0.00669438;
const NAMES = {
  field: 'Field',
  line: 'Line',
  road: 'Road',
  keepIn: 'Keep-in fence',
  hole: 'Hole',
  noFly: 'No-fly zone',
  zone: 'Priority zone',
  flyOver: 'Flown over, not covered',
};

/** In seconds of flight for a square metre. */
const DEFAULT_ZONE_VALUE = 0.05;

/** The coordinate lists of all parts of one type in any GeoJSON. They are shared with it, not copied. */
function partsOf(geoJson, type) {
  if (!geoJson) return [];
  const members = geoJson.features ?? geoJson.geometries;
  if (members) return members.flatMap((member) => partsOf(member, type));
  if (!geoJson.coordinates) return partsOf(geoJson.geometry, type);
  const parts = { [type]: [geoJson.coordinates], [`multi${type}`]: geoJson.coordinates }[geoJson.type.toLowerCase()];
  return (parts ?? []).filter((part) => part.length > 0);
}

export const polygonsOf = (geoJson) => partsOf(geoJson, 'polygon');
export const pointsOf = (geoJson) => partsOf(geoJson, 'point');
export const linesOf = (geoJson) => partsOf(geoJson, 'linestring');

const collected = (type) => (coordinates) => (coordinates.length > 0 ? { type, coordinates } : undefined);
const multiPolygon = collected('MultiPolygon');
const multiLine = collected('MultiLineString');
const without = (list, item) => list.filter((other) => other !== item);

const pathsOf = ({ area }) => ({
  field: 'area.geometry',
  keepIn: 'area.keepIn',
  flyOver: 'area.flyOver',
  noFly: area.type === 'points' ? 'area.obstacles' : 'area.noFly',
});

/** What is selected while the waypoints of given tours are edited. */
export const GIVEN = 'Given waypoints';

export const isLine = (kind) => kind === 'line' || kind === 'road';

/** The fields of an area that hold ground which was flown before the job was resumed. */
export const DONE = ['done', 'doneAlong', 'doneAcross'];

/** Each shape has a kind, a label that is also its key, its rings (the outline first, or one open line) and remove(). */
export function shapesOf(request) {
  const shapes = [];
  const counts = {};
  const add = (kind, rings, remove, zone) => {
    counts[kind] = (counts[kind] ?? 0) + 1;
    shapes.push({ kind, label: `${NAMES[kind]} ${counts[kind]}`, rings, remove, zone });
  };
  const lines = linesOf(request.area.geometry);
  for (const line of lines) add('line', [line], () => set(request, 'area.geometry', multiLine(without(lines, line))));
  const { points, roads } = sitesOf(request);
  for (const road of roads) add('road', [road], () => setSites(request, points, without(roads, road)));
  for (const [kind, path] of Object.entries(pathsOf(request))) {
    const polygons = polygonsOf(get(request, path));
    for (const rings of polygons) {
      add(kind, rings, () => set(request, path, multiPolygon(without(polygons, rings))));
      for (const hole of kind === 'field' ? rings.slice(1) : []) {
        add('hole', [hole], () => rings.splice(rings.indexOf(hole), 1));
      }
    }
  }
  for (const zone of (request.coverage?.mode ?? 'full') === 'full' ? [] : (request.coverage.zones ?? [])) {
    for (const rings of polygonsOf(zone.geometry)) add('zone', rings, () => removeZone(request, zone, rings), zone);
  }
  return shapes;
}

function removeZone(request, zone, rings) {
  zone.geometry = multiPolygon(without(polygonsOf(zone.geometry), rings));
  request.coverage.zones = request.coverage.zones.filter(({ geometry }) => geometry);
  if (request.coverage.zones.length > 0) return;
  delete request.coverage.zones;
  if (!request.coverage.budget && !request.coverage.valueMap) delete request.coverage;
}

export function addShape(request, kind, corners) {
  const ring = [...corners, corners[0]];
  if (kind === 'line') {
    request.area.geometry = multiLine([...linesOf(request.area.geometry), corners]);
  } else if (kind === 'road') {
    const { points, roads } = sitesOf(request);
    setSites(request, points, [...roads, corners]);
  } else if (kind === 'hole') {
    const around = (rings) => corners.every((corner) => encloses(rings[0], corner));
    const field = polygonsOf(request.area.geometry).find(around);
    if (!field) {
      const remedy = 'Draw it inside, or draw a no-fly zone, which may lie anywhere.';
      throw new Problem({ detail: 'A hole must lie inside a field.', remedy, coordinate: corners[0] });
    }
    field.push(ring);
  } else if (kind === 'zone') {
    const zone = { geometry: multiPolygon([[ring]]), penaltyPerSquareMeter: DEFAULT_ZONE_VALUE };
    const mode = ['penalty', 'budget'].includes(request.coverage?.mode) ? request.coverage.mode : 'subset';
    request.coverage = { ...request.coverage, mode, zones: [...(request.coverage?.zones ?? []), zone] };
  } else {
    addPolygons(request, kind, [[ring]]);
  }
}

/** Those that the job has already are not added twice. */
export function addPolygons(request, kind, polygons) {
  const path = pathsOf(request)[kind];
  const present = polygonsOf(get(request, path));
  const known = new Set(present.map(String));
  set(request, path, multiPolygon([...present, ...polygons.filter((rings) => !known.has(String(rings)))]));
}

/** A ring's corners, without the repeated last one. */
export function cornersOf(ring) {
  const [first, last] = [ring[0], ring.at(-1)];
  return first[0] === last[0] && first[1] === last[1] ? ring.slice(0, -1) : [...ring];
}

export function setCorners(ring, corners, closed) {
  ring.length = 0;
  for (const corner of closed ? [...corners, corners[0]] : corners) ring.push(corner);
}

export function encloses(ring, [x, y]) {
  let inside = false;
  ring.forEach(([ax, ay], i) => {
    const [bx, by] = ring.at(i - 1);
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  });
  return inside;
}

export const signedArea = (corners) =>
  corners.reduce((sum, [x, y], i) => sum + x * corners.at(i - 1)[1] - y * corners.at(i - 1)[0], 0) / 2;

/** On the WGS84 ellipsoid, the area of a square degree at this latitude. */
function squareMetersPerSquareDegree(latitude) {
  const radians = (latitude * Math.PI) / 180;
  const flattening = (1 - ECCENTRICITY_SQUARED) / (1 - ECCENTRICITY_SQUARED * Math.sin(radians) ** 2) ** 2;
  return METERS_PER_DEGREE ** 2 * Math.cos(radians) * flattening;
}

export function squareMeters(request, rings) {
  const [originX, originY] = rings[0][0];
  const globe = isOnGlobe(request);
  const relative = ([x, y]) => [globe ? ((x - originX + 540) % 360) - 180 : x - originX, y - originY];
  const [outline, ...holes] = rings.map((ring) => Math.abs(signedArea(ring.map(relative))));
  const latitude = rings[0].reduce((sum, [, y]) => sum + y, 0) / rings[0].length;
  return holes.reduce((rest, hole) => rest - hole, outline) * (globe ? squareMetersPerSquareDegree(latitude) : 1);
}

/** The objects that hold a home: the request, and the members of its fleet. */
export const homeOwners = (request) =>
  [request, ...(request.fleet ?? [])].filter(({ home }) => home && placeOf(home).every(Number.isFinite));

export const placeOf = (position) => ('lat' in position ? [position.lon, position.lat] : [position.x, position.y]);

export const positionOf = (request, [x, y]) => (isOnGlobe(request) ? { lat: y, lon: x } : { x, y });
