// The choice of drone and camera. What follows from it shows in grey in the inputs that are left empty.

import { withoutBorrowed } from '../carry.js';
import { byId, element } from '../dom.js';
import { DEFAULT_CAMERA, DEFAULT_SWATH_METERS } from '../kinds.js';
import { altitudeOf, cameraOf, hasWings, metersPerCentimeter, presets, PROFILE_TITLES, vehicleOf } from '../presets.js';
import { get, set } from '../request.js';
import { edit, on, state } from '../store.js';
import { number } from '../words.js';

const MOST_DEFAULT_TOLERANCE_METERS = 5;
const DEFAULT_SPEEDS = { copter: 10, wing: 15 };
const OF_A_CLASS = ['vehicle', 'area.overfly', 'runway'];
const LENS = ['sensorWidthMillimeters', 'focalLengthMillimeters', 'imageWidthPixels', 'imageHeightPixels'];

const fields = byId('job').elements;
const option = (value, title) => element('option', { value }, title);
const group = (label, options) => element('optgroup', { label }, ...options);
const classOf = (vehicle) => (hasWings(vehicle) ? 'wing' : 'copter');

export function droneOptions() {
  const profiles = Object.entries(PROFILE_TITLES).map(([name, title]) => option(`profile:${name}`, title));
  const aircraft = presets.vehicles.map(({ name, title }) => option(`preset:${name}`, title));
  return [group('By autopilot', profiles), group('Aircraft', aircraft)];
}

export const droneChoice = ({ preset, profile } = {}) =>
  preset ? `preset:${preset}` : profile && `profile:${profile}`;

export const chosenDrone = ({ value }) => (value ? Object.fromEntries([value.split(':')]) : undefined);

/** Takes the inputs whose names start with `path`. */
export function suggestVehicle(path, vehicle) {
  const { speedMetersPerSecond = DEFAULT_SPEEDS[classOf(vehicle)], enduranceSeconds } = vehicle;
  fields[`${path}.speedMetersPerSecond`].placeholder = speedMetersPerSecond;
  fields[`${path}.enduranceSeconds`].placeholder = enduranceSeconds > 0 ? number(enduranceSeconds / 60, 1) : 'no limit';
}

/** Altitude and resolution set each other. */
function suggestHeight(request) {
  const camera = cameraOf(request) ?? {};
  const altitude = altitudeOf(request);
  const sample = altitude / metersPerCentimeter(request);
  const tolerance = Math.min(MOST_DEFAULT_TOLERANCE_METERS, altitude / 2);
  fields['terrain.toleranceMeters'].placeholder = Number.isFinite(tolerance) ? number(tolerance, 1) : '';
  fields.altitudeMeters.placeholder = Number.isFinite(altitude) ? number(altitude, 1) : '';
  fields['camera.groundSampleCentimeters'].placeholder = Number.isFinite(sample) ? number(sample, 2) : '';
  fields['camera.minIntervalSeconds'].placeholder = camera.minIntervalSeconds ?? 'unknown';
}

function show() {
  const { request, kind } = state;
  byId('drone').value = droneChoice(request.vehicle) ?? `profile:${vehicleOf(request).profile}`;
  byId('camera').value = request.camera ? (request.camera.preset ?? 'own') : 'none';
  byId('camera').options[0].hidden = kind !== 'corridor';
  suggestVehicle('vehicle', vehicleOf(request));
  suggestHeight(request);
}

export function listHardware() {
  byId('drone').replaceChildren(...droneOptions());
  byId('camera').replaceChildren(
    option('none', 'None: a swath width'),
    option('own', 'Other camera'),
    ...presets.cameras.map(({ name, title }) => option(name, title)),
  );
  show();
}

// Typed figures stay among copters and among wings. Those of the other class wait on the shelf.
byId('drone').onchange = ({ target }) =>
  edit((request) => {
    const chosen = chosenDrone(target);
    const [from, to] = [request, { vehicle: chosen }].map((job) => `drone:${classOf(vehicleOf(job))}`);
    if (chosen.preset || from !== to) set(request, 'vehicle', withoutBorrowed(state, 'vehicle.').vehicle);
    if (from !== to) {
      state.shelf[from] = Object.fromEntries(OF_A_CLASS.map((path) => [path, get(request, path)]));
      for (const path of OF_A_CLASS) set(request, path, state.shelf[to]?.[path]);
    }
    request.vehicle = { ...request.vehicle, preset: undefined, profile: undefined, ...chosen };
    if (vehicleOf(request).profile !== 'fixedWing') delete request.runway;
    if (request.area.type !== 'polygon') delete request.area.overfly;
  });

byId('camera').onchange = ({ target: { value } }) =>
  edit((request) => {
    const before = cameraOf(request) ?? DEFAULT_CAMERA;
    const camera = { ...(request.camera ?? DEFAULT_CAMERA), preset: value === 'own' ? undefined : value };
    for (const field of LENS) set(camera, field, value === 'own' ? before[field] : undefined);
    delete camera.minIntervalSeconds;
    set(request, 'camera', value === 'none' ? undefined : camera);
    set(request, 'area.swathWidthMeters', value === 'none' ? DEFAULT_SWATH_METERS : undefined);
  });

on('request', show);
listHardware();
