// Marks the place that an error names.

import { element } from '../dom.js';
import { state } from '../store.js';
import { divIcon, marker } from './leaflet.js';
import { frame, isGlobe, map } from './view.js';

let mark = null;

export function clearFault() {
  mark?.remove();
  mark = null;
}

/** Returns whether the place is on this map. The home of a grid, for one, is not given in pixels. */
export function showFault(place, message, path) {
  const onLattice = state.request.area.type === 'grid';
  if (isGlobe() ? Math.abs(place[1]) > 90 : onLattice && (/home/.test(path) || !place.every(Number.isInteger))) {
    return false;
  }
  const position = frame.toLatLng(place);
  map.panInside(position, { padding: [60, 60], animate: false });
  mark = marker(position, { icon: divIcon({ className: 'fault', iconSize: [34, 34] }), title: 'Error' })
    .addTo(map)
    .bindPopup(element('span', { role: 'alert' }, message), { offset: [0, -10] })
    .openPopup();
  return true;
}
