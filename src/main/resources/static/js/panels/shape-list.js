// Lists what is on the map, so that each shape can be selected and removed by keyboard too.

import { Problem } from '../api.js';
import { cellsOf } from '../cells.js';
import { byId, crossButton, element, swatch } from '../dom.js';
import { COLOURS } from '../map/colours.js';
import { focusFirstCorner } from '../map/handles.js';
import { guarded } from '../notices.js';
import { set } from '../request.js';
import { shapesOf, squareMeters } from '../shapes.js';
import { edit, on, state, update } from '../store.js';
import { count, surface } from '../words.js';

function shapeRow(shape) {
  const select = () => {
    update('view', { selected: shape.label });
    focusFirstCorner();
  };
  const remove = () => {
    edit(shape.remove);
    byId('undo').focus();
  };
  const ariaPressed = state.selected === shape.label;
  const valued = shape.zone && state.request.coverage.mode === 'penalty';
  return element(
    'li',
    {},
    swatch(COLOURS[shape.kind].line),
    element('button', { type: 'button', className: 'plain grow', ariaPressed, onclick: select }, shape.label),
    valued ? zoneValue(shape) : element('small', {}, surface(squareMeters(state.request, shape.rings))),
    crossButton(`Remove ${shape.label}`, remove),
  );
}

function zoneValue({ zone, label }) {
  const input = element('input', {
    value: zone.penaltyPerSquareMeter ?? '',
    inputMode: 'decimal',
    placeholder: 'must',
    ariaLabel: `${label}: seconds of flight that a square metre is worth`,
    onchange: guarded(() => {
      const value = input.value.trim() === '' ? undefined : Number(input.value.replace(',', '.'));
      if (Number.isNaN(value))
        throw new Problem({ detail: `${label} needs a number, or nothing if it must be covered.` });
      edit(() => set(zone, 'penaltyPerSquareMeter', value));
    }),
  });
  const unit = element('small', { title: input.ariaLabel }, input);
  unit.dataset.unit = 's/m²';
  return unit;
}

function show() {
  const { area, fleet } = state.request;
  const facts = [
    area.type === 'grid' && count(cellsOf(area).length, 'pixel'),
    area.type === 'points' && count(area.points?.length ?? 0, 'point'),
    fleet && `A fleet of ${count(fleet.length, 'drone')}`,
  ];
  byId('shapes').replaceChildren(
    ...facts.filter(Boolean).map((fact) => element('li', {}, fact)),
    ...shapesOf(state.request).map(shapeRow),
  );
}

on('request view', show);
