// The kinds of job. The API has no such field: a kind is a usual set of settings, and is told from them.

import { get, set } from './request.js';

export const DEFAULT_SWATH_METERS = 20;

export const DEFAULT_CAMERA = {
  sensorWidthMillimeters: 17.3,
  focalLengthMillimeters: 12.3,
  imageWidthPixels: 5280,
  imageHeightPixels: 3956,
  sideOverlapPercent: 70,
  frontOverlapPercent: 80,
};

/** Each kind has its ground, and the settings that it starts with. */
const KINDS = {
  cover: { ground: 'field', settings: { 'area.swathWidthMeters': DEFAULT_SWATH_METERS } },
  mapping: { ground: 'field', settings: { camera: DEFAULT_CAMERA, 'area.pattern': 'parallel' } },
  crosshatch: {
    ground: 'field',
    settings: { camera: DEFAULT_CAMERA, 'area.pattern': 'crosshatch', 'camera.gimbalPitchDegrees': -65 },
  },
  spraying: {
    ground: 'field',
    settings: { 'area.swathWidthMeters': 6, sprayer: { litersPerHectare: 20 }, altitudeMeters: 4 },
  },
  corridor: { ground: 'corridor', settings: { camera: DEFAULT_CAMERA, 'area.corridorWidthMeters': 40 } },
  points: { ground: 'points', settings: { 'area.points': [] } },
  grid: { ground: 'grid', settings: { 'area.pixels': [], costs: { distance: 1, turn: 5 } } },
};

/** What one kind sets and the next must not inherit. */
const OWN_SETTINGS = [
  'sprayer',
  'transitAltitudeMeters',
  'area.swathWidthMeters',
  'area.pattern',
  'camera.gimbalPitchDegrees',
];

/** What does not depend on the place, and so goes on to the next ground. */
const LIMITS = ['maxHeightMeters', 'maxDistanceMeters', 'area.clearanceMeters'];
const EQUIPMENT = [...LIMITS, 'altitudeMeters', 'vehicle', 'target', 'wind', 'fleet'];
const FIELD_EQUIPMENT = [...OWN_SETTINGS, 'camera', 'separationMeters', 'area.marginMeters'];

export const groundOf = (kind) => KINDS[kind].ground;

export function kindOf({ area, camera, sprayer }) {
  if (area.type !== 'polygon') return area.type;
  if (area.corridorWidthMeters !== undefined) return 'corridor';
  if (sprayer) return 'spraying';
  if (!camera) return 'cover';
  return area.pattern === 'crosshatch' ? 'crosshatch' : 'mapping';
}

function copy(from, to, paths) {
  for (const path of paths) set(to, path, structuredClone(get(from, path)));
}

/** The job as another kind, at the same place. A field stays if the new kind covers fields too. */
export function asKind(before, kind) {
  const { ground, settings } = KINDS[kind];
  const type = ground === 'field' || ground === 'corridor' ? 'polygon' : ground;
  let request = { name: `New ${ground}`, area: { type } };
  if (ground === groundOf(kindOf(before))) {
    request = structuredClone(before);
  } else if (type !== 'grid' && before.area.type !== 'grid') {
    copy(before, request, [...EQUIPMENT, 'home', 'launchSites', 'landing', 'runway', 'terrain', 'area.crs', 'area.keepIn']);
    if (type === 'polygon') copy(before, request, ['camera', 'separationMeters']);
    const noFly = structuredClone(before.area.noFly ?? before.area.obstacles);
    set(request, type === 'points' ? 'area.obstacles' : 'area.noFly', noFly);
  }
  for (const path of OWN_SETTINGS) set(request, path, undefined);
  // A sprayer's height would be far too low for anything else.
  if (before.sprayer) delete request.altitudeMeters;
  const camera = settings.camera && request.camera;
  delete request.camera;
  for (const [path, value] of Object.entries(settings)) {
    set(request, path, structuredClone(path === 'camera' ? (camera ?? value) : value));
  }
  return request;
}

/** A job for new ground, with the equipment of the one before. What a file gives, `given`, comes first. */
export function requestFor(area, name, before, given = {}) {
  if (area.type === 'grid') return { name, area, costs: { ...KINDS.grid.settings.costs }, ...given };
  const request = { name, area: { type: area.type } };
  if (before.area.type !== 'grid') copy(before, request, EQUIPMENT);
  // A terrain that lies elsewhere is refused. One that was dropped unseen could end in a hill.
  if (area.crs !== 'local') copy(before, request, ['terrain']);
  request.fleet?.forEach((member) => delete member.home);
  if (area.type === 'polygon') {
    copy(before, request, FIELD_EQUIPMENT);
    if (area.swathWidthMeters || given.camera) {
      // The file describes a survey of its own.
      for (const path of [...OWN_SETTINGS, 'camera']) set(request, path, undefined);
      if (before.sprayer) delete request.altitudeMeters;
    }
    if (area.corridorWidthMeters) delete request.area.pattern;
    if (!request.camera && !given.camera) request.area.swathWidthMeters ??= DEFAULT_SWATH_METERS;
  }
  if (given.altitudeMeters !== undefined) set(request, 'camera.groundSampleCentimeters', undefined);
  return { ...request, ...given, area: { ...request.area, ...area } };
}
