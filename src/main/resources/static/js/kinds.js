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
  'area.marginMeters',
  'camera.gimbalPitchDegrees',
];

/** What does not depend on the place, and so goes on to the next ground. */
const LIMITS = ['maxHeightMeters', 'maxDistanceMeters', 'area.clearanceMeters'];
const EQUIPMENT = [...LIMITS, 'altitudeMeters', 'vehicle', 'target', 'wind', 'fleet'];
const FIELD_EQUIPMENT = ['camera', ...OWN_SETTINGS, 'separationMeters'];

/** The settings that go on to the next ground, and that a file may give. */
export const CARRIED = [...LIMITS, 'altitudeMeters', 'vehicle.speedMetersPerSecond', ...FIELD_EQUIPMENT];

/** What all kinds but a grid have in common at one place. */
const SHARED = [...EQUIPMENT, 'home', 'launchSites', 'landing', 'runway', 'terrain', 'solver', 'area.crs', 'area.keepIn'];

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

const picked = (request, paths) => {
  const part = {};
  copy(request, part, paths);
  return part;
};

/** A sprayer's height would be far too low for anything else. */
const heightKey = (kind) => (kind === 'spraying' ? 'height:spraying' : 'height');

/** The ground that the shelf holds for a kind, or none yet, with what the last flown job shares with it. */
function withGround(ground, shelf) {
  const type = ground === 'field' || ground === 'corridor' ? 'polygon' : ground;
  const { shared = {}, noFly, [`ground:${ground}`]: earlier } = shelf;
  delete shelf[`ground:${ground}`];
  const fits = earlier && (type === 'grid' || earlier.area.crs === shared.area?.crs);
  const request = fits ? earlier : { name: `New ${ground}`, area: { type } };
  if (!fits) copy(unflattened(KINDS[ground]?.settings), request, ['area.points', 'area.pixels', 'costs']);
  if (type === 'grid') return request;
  const earlierVehicle = JSON.stringify(request.vehicle);
  copy(shared, request, SHARED);
  set(request, type === 'points' ? 'area.obstacles' : 'area.noFly', noFly);
  if (type === 'polygon') set(request, 'separationMeters', request.fleet && shelf.separationMeters);
  // The drone may have changed since, and a wing's leave to fly anywhere is none for a copter.
  if (fits && earlierVehicle !== JSON.stringify(request.vehicle)) delete request.area.overfly;
  if (ground === 'corridor') request.area.corridorWidthMeters ??= KINDS.corridor.settings['area.corridorWidthMeters'];
  return request;
}

function unflattened(settings = {}) {
  const request = {};
  for (const [path, value] of Object.entries(settings)) set(request, path, structuredClone(value));
  return request;
}

/** The work as another kind of job, at the same place. What only the old kind has goes on the shelf. */
export function asKind(work, kind) {
  const { request: before, shelf, borrowed } = structuredClone(work);
  if (work.kind !== 'grid') {
    shelf[`kind:${work.kind}`] = picked(before, ['camera', ...OWN_SETTINGS]);
    shelf[heightKey(work.kind)] = before.altitudeMeters;
    shelf.camera = before.camera ?? shelf.camera;
    shelf.shared = picked(before, SHARED);
    shelf.noFly = before.area.noFly ?? before.area.obstacles;
    if (before.area.type === 'polygon') shelf.separationMeters = before.separationMeters;
  }
  let request = before;
  if (groundOf(kind) !== groundOf(work.kind)) {
    shelf[`ground:${groundOf(work.kind)}`] = before;
    request = withGround(groundOf(kind), shelf);
  }
  if (kind !== 'grid') {
    const own = shelf[`kind:${kind}`] ?? unflattened(KINDS[kind].settings);
    set(request, 'camera', structuredClone(own.camera && (shelf.camera ?? own.camera)));
    copy(own, request, OWN_SETTINGS);
    set(request, 'altitudeMeters', shelf[heightKey(kind)] ?? KINDS[kind].settings.altitudeMeters);
    if (request.altitudeMeters !== undefined) set(request, 'camera.groundSampleCentimeters', undefined);
  }
  // A survey that a file lent cannot be told from the new kind's.
  for (const path of ['camera', ...OWN_SETTINGS]) delete borrowed.settings[path];
  return { request, kind, shelf, borrowed };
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
  const vehicle = (request.vehicle ?? given.vehicle) && { ...request.vehicle, ...given.vehicle };
  return { ...request, ...given, vehicle, area: { ...request.area, ...area } };
}
