// The Leaflet map, and the one canvas on which ground and flights are painted.

import { byId } from '../dom.js';
import { on, state } from '../store.js';
import { paintFlights } from './flights.js';
import { frameOf, placesOf } from './frame.js';
import { paintGrid } from './grid.js';
import { paintGround } from './ground.js';
import { control, CRS, DomUtil, latLngBounds, map as createMap, tileLayer } from './leaflet.js';

const FIELD_ZOOM = 17;
const CELL_ZOOM = 5;
const PAN_PIXELS = 32;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const FIT_PADDING = [36, 44];

/** A picture that takes longer is repainted only when the map comes to rest. */
const SMOOTH_PAINT_MILLISECONDS = 15;

export const map = createMap('map', {
  attributionControl: false,
  doubleClickZoom: false,
  zoomAnimation: false,
  zoomSnap: 0,
  minZoom: -24,
  maxZoom: 24,
}).setView([52.31, 10.62], FIELD_ZOOM);

export let frame = frameOf(state.request);

const canvas = DomUtil.create('canvas', '', map.getPane('overlayPane'));
const scaleBar = control.scale({ imperial: false, position: 'bottomright' }).addTo(map);
let lastGlobeView = [map.getCenter(), FIELD_ZOOM];
let tiles = null;
let tileCredit = '';
let paintMilliseconds = 0;
let paintIsDue = false;

export const isGlobe = () => frame.crs === CRS.EPSG3857;

/** The step on the screen for an arrow key, which Shift makes four times as long. */
export const arrowStep = ({ key, shiftKey }, pixels) => ARROWS[key]?.map((sign) => sign * pixels * (shiftKey ? 4 : 1));

function paint() {
  const started = performance.now();
  const { x: width, y: height } = map.getSize();
  DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineJoin = 'round';
  const corner = map.getPixelBounds().min;
  const screen = {
    context,
    frame,
    width,
    height,
    at: (place) => map.project(frame.toLatLng(place)).subtract(corner),
    pixelsPerUnit: 100 / map.distance(map.getCenter(), map.unproject(map.project(map.getCenter()).add([100, 0]))),
  };
  (state.request.area.type === 'grid' ? paintGrid : paintGround)(screen);
  if (state.result) paintFlights(screen);
  paintMilliseconds = performance.now() - started;
}

export function repaint() {
  if (paintIsDue) return;
  paintIsDue = true;
  requestAnimationFrame(() => {
    paintIsDue = false;
    paint();
  });
}

function fit() {
  const places = placesOf(state.request);
  if (places.length > 0) {
    const bounds = latLngBounds(places.map(frame.toLatLng));
    const maxZoom = isGlobe() ? 21 : CELL_ZOOM + 1;
    map.fitBounds(bounds.pad(0.02), { padding: FIT_PADDING, maxZoom, animate: false });
  }
}

export function goTo(latLon) {
  lastGlobeView = [latLon, FIELD_ZOOM];
  if (isGlobe()) map.setView(latLon, FIELD_ZOOM, { animate: false });
}

export function setTiles(url, credit) {
  tiles?.remove();
  tiles = url && tileLayer(url, { maxNativeZoom: 19, maxZoom: 24, referrerPolicy: 'origin' });
  tileCredit = credit;
  showTiles();
}

function showTiles() {
  if (isGlobe()) tiles?.addTo(map);
  byId('credit').textContent = tiles && isGlobe() ? tileCredit : '';
}

function followRequest() {
  if (isGlobe()) lastGlobeView = [map.getCenter(), map.getZoom()];
  frame = frameOf(state.request);
  if (frame.crs !== map.options.crs) {
    tiles?.remove();
    map.options.crs = frame.crs;
    map.setView(...(isGlobe() ? lastGlobeView : [[0, 0], CELL_ZOOM]), { reset: true });
    showTiles();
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
byId('fit').onclick = fit;
on('request', followRequest);
on('load', () => {
  map.invalidateSize({ animate: false });
  fit();
});
on('request result view', repaint);
