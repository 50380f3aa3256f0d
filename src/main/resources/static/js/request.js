// Reading and writing a job request by the paths that the API uses in its errors.

export const DEFAULT_SWATH_METERS = 20;

export const DEFAULT_CAMERA = {
  sensorWidthMillimeters: 17.3,
  focalLengthMillimeters: 12.3,
  imageWidthPixels: 5280,
  imageHeightPixels: 3956,
  sideOverlapPercent: 70,
  frontOverlapPercent: 80,
};

export const get = (request, path) => path.split('.').reduce((value, key) => value?.[key], request);

/** Setting undefined removes the field, and any object that this leaves empty. */
export function set(object, path, value) {
  const [key, ...rest] = path.split('.');
  if (rest.length > 0) {
    const inner = object[key] ?? {};
    set(inner, rest.join('.'), value);
    value = Object.keys(inner).length > 0 ? inner : undefined;
  }
  if (value === undefined) delete object[key];
  else object[key] = value;
}

export const isOnGlobe = ({ area }) => (area.type === 'grid' ? Boolean(area.georeference) : area.crs !== 'local');

/** The words that data-for attributes use to say which jobs a control belongs to. */
export function traits(request) {
  const { area, camera, coverage } = request;
  return new Set([
    area.type,
    area.lattice,
    (area.type !== 'grid' || area.georeference) && 'ground',
    isOnGlobe(request) ? 'globe' : 'local',
    camera ? 'camera' : 'swath',
    area.type !== 'polygon' && coverage?.mode === 'penalty' && 'sitePenalties',
  ]);
}

/** A job for new ground, flown with the same drone and sensor as the one before. */
export function requestFor(area, name, before) {
  if (area.type === 'grid') return { name, area, costs: { distance: 1, turn: 5 } };
  const { speedMetersPerSecond = 10, turnSeconds = 3 } = before.vehicle ?? {};
  const camera = area.swathWidthMeters ? undefined : before.camera;
  const swathWidthMeters = area.swathWidthMeters ?? before.area.swathWidthMeters ?? DEFAULT_SWATH_METERS;
  return {
    name,
    area: { clearanceMeters: before.area.clearanceMeters ?? 5, ...area, ...(!camera && { swathWidthMeters }) },
    altitudeMeters: before.altitudeMeters ?? 50,
    vehicle: { speedMetersPerSecond, turnSeconds },
    camera,
  };
}

/** The request without what its coverage mode does not use, which the page keeps for switching back. */
export function submittable(request) {
  const { mode = 'full', zones, required } = request.coverage ?? {};
  if (mode === 'penalty') return request;
  const subset = { mode, required, zones: zones?.map(({ geometry }) => ({ geometry })) };
  return { ...request, coverage: mode === 'subset' ? subset : undefined };
}
