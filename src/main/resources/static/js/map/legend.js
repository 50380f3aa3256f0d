// Explains the marks that are on the map now, and chooses a cubic grid's layer.

import { layersOf } from '../cells.js';
import { byId, element, swatch } from '../dom.js';
import { polygonsOf, shapesOf } from '../shapes.js';
import { on, state, update } from '../store.js';
import { COLOURS, tourColour } from './colours.js';

function showLegend() {
  const { request, result } = state;
  const { type, lattice } = request.area;
  const kinds = new Set(shapesOf(request).map(({ kind }) => kind));
  const hasTransit =
    type !== 'points' && result?.tours.some((tour) => tour.waypoints.some((at) => at.covering === false));
  const hasUncovered =
    type === 'polygon' && state.shown === 'plan' && polygonsOf(result?.coverage.uncovered).length > 0;
  const entries = [
    result && [hasTransit ? 'Covering' : 'Route', swatch(tourColour(0), 'solid')],
    hasTransit && ['Transit', swatch(tourColour(0), 'dashed')],
    result && lattice === 'cubic' && ['Circled arrows: up or down a layer'],
    hasUncovered && ['Uncovered', swatch(COLOURS.uncovered.line)],
    kinds.has('noFly') && ['No-fly', swatch(COLOURS.noFly.line)],
    kinds.has('hole') && ['Hole', swatch(COLOURS.hole.line)],
    (kinds.has('zone') || (type === 'grid' && request.coverage?.required)) && [
      'Priority',
      swatch(COLOURS.required.fill),
    ],
    type === 'grid' && request.coverage?.penalties && ['Has a penalty', swatch(COLOURS.penalty.fill)],
  ];
  byId('legend').replaceChildren(...entries.filter(Boolean).map(([meaning, mark]) => element('li', {}, mark, meaning)));
}

function showLayers() {
  const { area } = state.request;
  const layers = area.lattice === 'cubic' ? layersOf(area) : [0];
  if (!layers.includes(state.layer)) state.layer = layers[0] ?? 0;
  byId('layer').replaceChildren(...layers.map((z) => element('option', { selected: z === state.layer }, String(z))));
}

byId('layer').onchange = ({ target }) => update('view', { layer: Number(target.value) });
on('request', showLayers);
on('request result view', showLegend);
