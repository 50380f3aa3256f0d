// How a job's places lie on the map: on the globe, in flat metres, or on a lattice.

import { cellsOf } from '../cells.js';
import { isOnGlobe } from '../request.js';
import { homeOwners, placeOf, shapesOf } from '../shapes.js';
import { sitesOf } from '../sites.js';
import { CRS, latLng } from './leaflet.js';

export const HEX_ROW_HEIGHT = Math.sqrt(3) / 2;

const rounded = (value, digits) => Number(value.toFixed(digits)) + 0;

/** All places that the map should show of a request. */
export function placesOf(request) {
  if (request.area.type === 'grid') return cellsOf(request.area);
  const shapes = shapesOf(request).filter(({ kind }) => kind === 'field' || kind === 'line');
  return [
    ...shapes.flatMap(({ rings }) => rings[0]),
    ...(request.area.points ?? []).map(({ at }) => at),
    ...homeOwners(request).map(({ home }) => placeOf(home)),
    ...sitesOf(request).points,
    ...(request.landing ? [placeOf(request.landing)] : []),
  ];
}

/** A frame converts places to Leaflet's positions and back, and finds a waypoint's place. */
export function frameOf(request) {
  if (request.area.type === 'grid') return latticeFrame(request.area.lattice === 'hex');
  if (!isOnGlobe(request)) {
    return {
      crs: CRS.Simple,
      toLatLng: ([x, y]) => latLng(y, x),
      toPlace: ({ lat, lng }) => [rounded(lng, 2), rounded(lat, 2)],
      placeOf: ({ x, y }) => [x, y],
    };
  }
  // Longitudes run on past 180° from here, so that a field on the antimeridian stays whole.
  const reference = placesOf(request)[0]?.[0];
  const near = (lon, other = lon) => lon - 360 * Math.round((lon - other) / 360);
  return {
    crs: CRS.EPSG3857,
    toLatLng: ([lon, lat]) => latLng(lat, near(lon, reference)),
    toPlace: ({ lat, lng }) => [rounded(near(lng, 0), 7), rounded(lat, 7)],
    placeOf: ({ lat, lon }) => [lon, lat],
  };
}

function latticeFrame(hex) {
  const [shear, rowHeight] = hex ? [0.5, HEX_ROW_HEIGHT] : [0, 1];
  return {
    crs: CRS.Simple,
    toLatLng: ([x, y]) => latLng(y * rowHeight, x + shear * y),
    toPlace: ({ lat, lng }) => {
      const y = rounded(lat / rowHeight, 0);
      return [rounded(lng - shear * y, 0), y];
    },
    placeOf: ({ x, y }) => [x, y],
  };
}
