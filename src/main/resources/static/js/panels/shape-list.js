// Lists what is on the map, so that each shape can be selected and removed by keyboard too.

import { Problem } from '../api.js';
import { cellsOf } from '../cells.js';
import { byId, crossButton, element, numberIn, swatch } from '../dom.js';
import { COLOURS, tourColour } from '../map/colours.js';
import { focusFirstCorner } from '../map/handles.js';
import { guarded } from '../notices.js';
import { frame, map } from '../map/view.js';
import { set } from '../request.js';
import { DONE, encloses, GIVEN, isLine, shapesOf, squareMeters } from '../shapes.js';
import { sitesOf } from '../sites.js';
import { edit, on, rewrite, state, takesZoneFiles, update } from '../store.js';
import { count, distance, surface } from '../words.js';
import { isReadHere } from './zones.js';

function sizeOf({ kind, rings }) {
  if (!isLine(kind)) return surface(squareMeters(state.request, rings));
  const corners = rings[0].map(frame.toLatLng);
  return distance(corners.slice(1).reduce((sum, corner, i) => sum + map.distance(corners[i], corner), 0));
}

function doneRow() {
  const forget = () =>
    edit(({ area }) => {
      for (const field of DONE) delete area[field];
      area.points?.forEach((point) => delete point.done);
    });
  const name = element('span', { className: 'grow inset' }, 'Already flown');
  return element('li', {}, swatch(COLOURS.done.line), name, crossButton('Fly all of it again', forget));
}

function zoneFileRow(file) {
  const zones = takesZoneFiles() && isReadHere(file) && count(state.zonesRead.get(file.id).zones.length, 'zone');
  const remove = () => rewrite({ zoneFiles: state.zoneFiles.filter((other) => other !== file) });
  return element(
    'li',
    {},
    swatch(COLOURS.noFly.line),
    element('span', { className: 'grow inset', title: file.name }, file.name),
    element('small', {}, zones || (takesZoneFiles() ? 'not read here yet' : 'not used in this job')),
    crossButton(`Take off ${file.name}`, remove),
  );
}

function givenRow() {
  const select = () => update('view', { selected: GIVEN });
  return element(
    'li',
    {},
    swatch(tourColour(0)),
    element('button', { type: 'button', className: 'plain grow', ariaPressed: state.selected === GIVEN, onclick: select }, GIVEN),
    crossButton('Plan anew instead', () => edit((request) => delete request.tours)),
  );
}

function nameOf({ kind, rings, label }) {
  const names = kind === 'field' ? state.fieldNames.filter(({ name, at }) => name && encloses(rings[0], at)) : [];
  return names.length > 0 ? `${label}: ${names.map(({ name }) => name).join(', ')}` : label;
}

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
  const valued = shape.zone && ['penalty', 'budget'].includes(state.request.coverage.mode);
  return element(
    'li',
    {},
    swatch(COLOURS[shape.kind].line),
    element('button', { type: 'button', className: 'plain grow', ariaPressed, onclick: select }, nameOf(shape)),
    valued ? zoneValue(shape) : element('small', {}, sizeOf(shape)),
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
      const value = numberIn(input);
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
  const { area } = state.request;
  const facts = [
    area.type === 'grid' && count(cellsOf(area).length, 'pixel'),
    area.type === 'points' && count(area.points?.length ?? 0, 'point'),
    sitesOf(state.request).points.length > 0 && count(sitesOf(state.request).points.length, 'launch site'),
  ];
  byId('shapes').replaceChildren(
    ...facts.filter(Boolean).map((fact) => element('li', {}, fact)),
    ...(DONE.some((field) => area[field]) || area.points?.some(({ done }) => done) ? [doneRow()] : []),
    ...(state.request.tours ? [givenRow()] : []),
    ...shapesOf(state.request).map(shapeRow),
  );
  byId('zone-files').replaceChildren(...state.zoneFiles.map(zoneFileRow));
}

on('request view', show);
