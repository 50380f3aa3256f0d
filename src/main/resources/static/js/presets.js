// The named cameras and aircraft, and what a request inherits from them.

import * as api from './api.js';

export const presets = { cameras: [], vehicles: [] };

export async function loadPresets() {
  const { cameras, vehicles } = await api.presets();
  for (const { vehicle, vtol } of vehicles) {
    vehicle.profile = vtol ? 'vtol' : vehicle.profile;
  }
  Object.assign(presets, { cameras, vehicles });
}

const named = (list, name) => list.find((preset) => preset.name === name);

export const PROFILE_TITLES = {
  arducopter: 'ArduPilot copter',
  px4: 'PX4 copter',
  dji: 'DJI copter',
  fixedWing: 'Fixed wing',
  vtol: 'VTOL',
};

/** @param {{profile?: string}} vehicle */
export const hasWings = ({ profile }) => profile === 'fixedWing' || profile === 'vtol';

/** The job's vehicle, or that of a member of its fleet, with the fields of presets filled in. */
export function vehicleOf(request, member) {
  const layers = [request.vehicle, member?.vehicle].flatMap((own) => [
    named(presets.vehicles, own?.preset)?.vehicle,
    own,
  ]);
  const hasDjiCamera = !request.target?.format && /^(dji|zenmuse)-/.test(request.camera?.preset ?? '');
  const isDji = hasDjiCamera || fliesDjiFly(request) || ['dji-wpml', 'litchi'].includes(request.target?.format);
  const mavlink = request.target?.autopilot === 'px4' ? 'px4' : 'arducopter';
  return Object.assign({ profile: isDji ? 'dji' : mavlink }, ...layers);
}

export const cameraOf = ({ camera }) => camera && { ...named(presets.cameras, camera.preset)?.camera, ...camera };

/** @param {{camera?: {preset?: string}, vehicle?: {preset?: string, profile?: string}, target?: {format?: string, drone?: string}}} request */
export function fliesDjiFly({ camera, vehicle = {}, target = {} }) {
  const isDji = (target.format ?? 'dji-wpml') === 'dji-wpml' && (vehicle.profile ?? 'dji') === 'dji';
  return isDji && (target.drone === 'dji-fly' || (!vehicle.preset && /^dji-(mini|air)/.test(camera?.preset ?? '')));
}

const DEFAULT_ALTITUDE_METERS = 50;

/** How high a camera flies for each centimetre that a pixel spans. */
export function metersPerCentimeter(request) {
  const { imageWidthPixels, focalLengthMillimeters, sensorWidthMillimeters } = cameraOf(request) ?? {};
  return (imageWidthPixels * focalLengthMillimeters) / sensorWidthMillimeters / 100;
}

export const altitudeOf = (request) =>
  request.altitudeMeters ??
  (request.camera?.groundSampleCentimeters * metersPerCentimeter(request) ||
    Math.min(DEFAULT_ALTITUDE_METERS, request.maxHeightMeters ?? Infinity));

export const vehicleTitle = ({ preset, profile }) => named(presets.vehicles, preset)?.title ?? PROFILE_TITLES[profile];

export const cameraTitle = ({ preset }) => named(presets.cameras, preset)?.title;
