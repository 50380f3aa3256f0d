// Shades the job's terrain and its value map. A picture is fetched for each view, so that it is sharp at every zoom.

import * as api from '../api.js';
import { on, state } from '../store.js';
import { imageOverlay } from './leaflet.js';
import { isGlobe, map } from './view.js';

const FEWEST_PIXELS = 24;
const MOST_PIXELS = 1024;
const REST_MILLISECONDS = 250;

/** The part of a raster that is in view, as west, south, east and north, and the map's turns round the globe. */
function boxInView([west, south, east, north]) {
  const view = map.getBounds().pad(0.15);
  const shift = 360 * Math.round((view.getCenter().lng - (west + east) / 2) / 360);
  const box = [
    Math.max(west, view.getWest() - shift),
    Math.max(south, view.getSouth()),
    Math.min(east, view.getEast() - shift),
    Math.min(north, view.getNorth()),
  ].map((degrees) => Number(degrees.toFixed(6)));
  return { box, shift };
}

function shade(topic, draw, pane, alt) {
  let overlay = null;
  let timer = null;
  let fetching = new AbortController();

  function hide() {
    overlay?.remove();
    overlay = null;
  }

  async function show() {
    fetching.abort();
    fetching = new AbortController();
    const { signal } = fetching;
    if (!state[topic] || !isGlobe()) return hide();
    const { box, shift } = boxInView(state[topic].bounds);
    const [west, south, east, north] = box;
    if (west >= east || south >= north) return hide();
    // With more pixels than cells, each cell would show as a facet.
    const cells = map.distance([south, west], [north, east]) / state[topic].cellMeters;
    const pixels = Math.round(Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, cells)));
    // The shading only helps the eye. If it fails, the next move of the map asks again.
    const picture = await draw(state[topic].id, { bbox: box.join(','), pixels }, signal).catch(() => null);
    if (!picture || signal.aborted) return;
    hide();
    const url = URL.createObjectURL(picture);
    const corners = [
      [south, west + shift],
      [north, east + shift],
    ];
    overlay = imageOverlay(url, corners, { pane, alt }).addTo(map);
    overlay.on('remove', () => URL.revokeObjectURL(url));
  }

  map.createPane(pane);
  map.on('frameleave', hide);
  map.on('moveend', () => {
    clearTimeout(timer);
    timer = setTimeout(show, REST_MILLISECONDS);
  });
  on(topic, () => {
    hide();
    show();
  });
}

shade('terrain', api.relief, 'relief', 'Shaded relief');
shade('valueMap', api.shading, 'values', 'What the ground is worth');
