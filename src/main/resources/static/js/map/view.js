// The Leaflet map: where it looks, and when it is painted.

import { byId } from '../dom.js';
import { on, state } from '../store.js';
import { shownTours } from '../tours.js';
import { frameOf, placesOf } from './frame.js';
import { circleMarker, control, CRS, latLngBounds, map as createMap } from './leaflet.js';
import { canvasOver, paint } from './painter.js';

const FIELD_ZOOM = 17;
const CELL_ZOOM = 5;
const PAN_PIXELS = 32;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const FIT_PADDING = [36, 44];

/** A picture that takes longer is repainted only when the map comes to rest. */
const SMOOTH_PAINT_MILLISECONDS = 15;

export const MAP_OPTIONS = {
  attributionControl: false,
  doubleClickZoom: false,
  zoomAnimation: false,
  fadeAnimation: false,
  zoomSnap: 0,
  minZoom: -24,
  maxZoom: 24,
};

/** It fires 'frameleave' before its coordinate system changes, for layers that belong to the old one. */
export const map = createMap('map', MAP_OPTIONS).setView([52.31, 10.62], FIELD_ZOOM);

export let frame = frameOf(state.request);

const canvas = canvasOver(map);
const scaleBar = control.scale({ imperial: false, position: 'bottomright' }).addTo(map);
const pin = circleMarker([0, 0], { radius: 7, className: 'pin', interactive: false });
let lastGlobeView = [map.getCenter(), FIELD_ZOOM];
let fittedZoom = null;
let paintMilliseconds = 0;
let paintIsDue = false;

export const isGlobe = () => frame.crs === CRS.EPSG3857;

/** The step on the screen for an arrow key, which Shift makes four times as long. */
export const arrowStep = ({ key, shiftKey }, pixels) => ARROWS[key]?.map((sign) => sign * pixels * (shiftKey ? 4 : 1));

export function repaint() {
  if (paintIsDue) return;
  paintIsDue = true;
  requestAnimationFrame(() => {
    const started = performance.now();
    paintIsDue = false;
    paint(map, canvas, frame, devicePixelRatio);
    paintMilliseconds = performance.now() - started;
  });
}

/** Around the job's ground and homes or, while it has none, what the map shows. */
export function groundBounds() {
  const places = placesOf(state.request);
  return places.length > 0 ? latLngBounds(places.map(frame.toLatLng)) : map.getBounds();
}

/** Shows the whole job, with the turns that its flights make outside the ground. */
export function fit(target, padding) {
  const flown = state.request.area.type === 'grid' ? [] : shownTours().flatMap(({ waypoints }) => waypoints);
  const places = placesOf(state.request).concat(flown.map(frame.placeOf));
  if (places.length === 0) return;
  const bounds = latLngBounds(places.map(frame.toLatLng));
  // Homes alone say where the job is, and not how large.
  if (target === map && placesOf({ area: state.request.area }).length < 2 && flown.length === 0) {
    if (!map.getBounds().intersects(bounds)) map.setView(bounds.getCenter(), isGlobe() ? FIELD_ZOOM : 0, { animate: false });
    return;
  }
  target.fitBounds(bounds.pad(0.02), { padding, maxZoom: isGlobe() ? 21 : CELL_ZOOM + 1, animate: false });
}

function fitMap() {
  map.invalidateSize({ animate: false });
  fit(map, FIT_PADDING);
  fittedZoom = map.getZoom();
}

export function goTo(latLon) {
  map.setView(latLon, FIELD_ZOOM, { animate: false });
  pin.setLatLng(latLon).addTo(map);
}

function followRequest() {
  if (isGlobe()) lastGlobeView = [map.getCenter(), map.getZoom()];
  frame = frameOf(state.request);
  if (frame.crs !== map.options.crs) {
    map.fire('frameleave');
    pin.remove();
    map.options.crs = frame.crs;
    map.setView(...(isGlobe() ? lastGlobeView : [[0, 0], CELL_ZOOM]), { reset: true });
  }
  scaleBar.getContainer().hidden = state.request.area.type === 'grid';
}

// Leaflet's own arrow keys glide, and drop the presses that come meanwhile. Drawing needs exact steps.
map.getContainer().addEventListener('keydown', (event) => {
  const step = arrowStep(event, PAN_PIXELS);
  if (!step || event.target !== map.getContainer()) return;
  map.panBy(step, { animate: false });
  event.preventDefault();
  event.stopPropagation();
});
map.on('moveend', repaint);
map.on('move', () => paintMilliseconds < SMOOTH_PAINT_MILLISECONDS && repaint());
new ResizeObserver(() => map.invalidateSize({ animate: false })).observe(map.getContainer());
byId('fit').onclick = fitMap;
on('request', followRequest);
on('load', fitMap);
// A result brings panels that shrink the map. A pilot who has zoomed keeps the view.
on('result', () => state.result && !state.selected && map.getZoom() === fittedZoom && queueMicrotask(fitMap));
on('request job result view time', repaint);
