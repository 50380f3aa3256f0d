// A map of the whole job that does not move, for paper.

import { homeOwners, placeOf } from '../shapes.js';
import { siteLook } from '../sites.js';
import { state } from '../store.js';
import { addBackground } from './background.js';
import { homeLook } from './handles.js';
import { control, divIcon, map as createMap, marker } from './leaflet.js';
import { canvasOver, paint } from './painter.js';
import { fit, frame, MAP_OPTIONS } from './view.js';

const PRINT_PIXEL_RATIO = 3;
const PADDING = [16, 16];
const GESTURES = ['dragging', 'touchZoom', 'scrollWheelZoom', 'boxZoom', 'keyboard', 'zoomControl', 'trackResize'];

/** The container must be visible. The caller removes the map. */
export function stillMap(container, creditLine) {
  const still = Object.fromEntries(GESTURES.map((gesture) => [gesture, false]));
  const map = createMap(container, { ...MAP_OPTIONS, ...still, crs: frame.crs });
  fit(map, PADDING);
  addBackground(map, creditLine);
  paint(map, canvasOver(map), frame, PRINT_PIXEL_RATIO);
  if (state.request.area.type === 'grid') return map;
  control.scale({ imperial: false, position: 'bottomright' }).addTo(map);
  for (const owner of homeOwners(state.request)) {
    marker(frame.toLatLng(placeOf(owner.home)), { icon: divIcon(homeLook(owner)), interactive: false }).addTo(map);
  }
  const { landing } = state.request;
  if (landing) marker(frame.toLatLng(placeOf(landing)), { icon: divIcon(siteLook('L')), interactive: false }).addTo(map);
  return map;
}
