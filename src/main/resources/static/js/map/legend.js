// Explains the marks that are on the map now, and chooses a cubic grid's layer.

import { layersOf } from '../cells.js';
import { byId, element, swatch } from '../dom.js';
import { DONE, polygonsOf, shapesOf } from '../shapes.js';
import { fileZones, on, state, update } from '../store.js';
import { hasFleet } from '../tours.js';
import { COLOURS, INK, tourColour } from './colours.js';
import { showsUncovered } from './ground.js';

export function legendEntries() {
  const { request, result } = state;
  const { type, lattice } = request.area;
  const kinds = new Set(shapesOf(request).map(({ kind }) => kind));
  const hasTransit =
    type !== 'points' && result?.tours.some((tour) => tour.waypoints.some((at) => at.covering === false));
  const hasUncovered = showsUncovered() && polygonsOf(result.coverage.uncovered).length > 0;
  const routeColour = hasFleet() ? INK : tourColour(0);
  const entries = [
    ...(result && hasFleet() ? state.planned.fleet.map((_, i) => [`Drone ${i + 1}`, swatch(tourColour(i))]) : []),
    result && [hasTransit ? 'Covering' : 'Route', swatch(routeColour, 'solid')],
    hasTransit && ['Transit', swatch(routeColour, 'dashed')],
    result && lattice === 'cubic' && ['Circled arrows: up or down a layer'],
    hasUncovered && ['Uncovered', swatch(COLOURS.uncovered.line)],
    request.coverage?.valueMap && type !== 'grid' && ['Worth more', swatch('#b5179e')],
    (kinds.has('noFly') || fileZones().length > 0) && ['No-fly', swatch(COLOURS.noFly.line)],
    kinds.has('road') && ['Road', swatch(COLOURS.road.line, 'solid')],
    result?.tours[0]?.takeOff && ['Dotted circles: climb and descent'],
    kinds.has('keepIn') && ['Keep-in', swatch(COLOURS.keepIn.line, 'dashed')],
    (state.resume || DONE.some((field) => request.area[field])) && ['Flown', swatch(COLOURS.done.line)],
    kinds.has('hole') && ['Hole', swatch(COLOURS.hole.line)],
    (kinds.has('zone') || (type === 'grid' && request.coverage?.required)) && [
      'Priority',
      swatch(COLOURS.required.fill),
    ],
    type === 'grid' && request.coverage?.penalties && ['Has a penalty', swatch(COLOURS.penalty.fill)],
  ];
  return entries.filter(Boolean).map(([meaning, mark]) => element('li', {}, mark, meaning));
}

function showLayers() {
  const { area } = state.request;
  const layers = area.lattice === 'cubic' ? layersOf(area) : [0];
  if (!layers.includes(state.layer)) state.layer = layers[0] ?? 0;
  byId('layer').replaceChildren(...layers.map((z) => element('option', { selected: z === state.layer }, String(z))));
}

byId('layer').onchange = ({ target }) => update('view', { layer: Number(target.value) });
on('request', showLayers);
on('request result view', () => byId('legend').replaceChildren(...legendEntries()));
