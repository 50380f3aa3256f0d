// Opens a boundary file as the job's ground, and picks fields from a farm's file.

import { importArea } from '../api.js';
import { byId, element } from '../dom.js';
import { guarded, notify } from '../notices.js';
import { state } from '../store.js';
import { count, surface } from '../words.js';
import { offerFile, readDifferently, readFile } from './files.js';
import { startOn } from './start.js';
import { zoneReader } from './zones.js';

const dialog = byId('fields');
const form = dialog.querySelector('form');

export const boundaryReader = { name: 'boundary', read };

const fieldName = ({ name }, index) => name ?? `Field ${index + 1}`;
const ticked = () => new FormData(form).getAll('field').map(Number);

/** For a corridor job a file's lines come first, and for a points job its points. Outlines count if it has none. */
async function imported(file, options) {
  const { type, corridorWidthMeters } = state.request.area;
  if (type === 'points' && !options.field && !options.corridorWidthMeters) {
    return importArea(file, { ...options, points: true }).catch(() => importArea(file, options));
  }
  if (!Number.isFinite(corridorWidthMeters) || options.corridorWidthMeters) return importArea(file, options);
  return importArea(file, { ...options, corridorWidthMeters }).catch(() => importArea(file, options));
}

async function read(file, options, picked) {
  let answer;
  try {
    answer = await imported(file, { ...options, field: picked?.map((index) => `#${index}`) });
  } catch (problem) {
    if (problem.code === 'only-no-fly') return readFile(file, zoneReader);
    throw problem;
  }
  const { area, areaSquareMeters, warnings, fields = [], request } = answer;
  const name = picked?.length === 1 ? fields[picked[0]].name : undefined;
  const started = startOn(area, name ?? file.name.replace(/\.[^.]*$/, ''), request);
  const pick = () => askForFields(fields, (indices) => read(file, options, indices));
  notify([
    element('b', {}, `Opened ${file.name}${areaSquareMeters ? `: ${surface(areaSquareMeters)}` : ''}`),
    ...warnings,
    fields.length > 1 && element('button', { onclick: pick }, 'Pick fields'),
    warnings.length > 0 && readDifferently(file, boundaryReader, options),
  ]);
  await started;
  if (fields.length > 1 && !picked) pick();
}

function askForFields(fields, take) {
  const row = (field, index) =>
    element(
      'label',
      { className: 'check' },
      element('input', { type: 'checkbox', name: 'field', value: index }),
      element('span', { className: 'grow' }, fieldName(field, index)),
      element('small', {}, surface(field.areaSquareMeters)),
    );
  byId('field-list').replaceChildren(...fields.map(row));
  form.onchange = () => {
    byId('take-fields').textContent = ticked().length > 0 ? `Take ${count(ticked().length, 'field')}` : 'Take all';
  };
  form.onchange();
  form.onsubmit = guarded(() => take(ticked()));
  dialog.showModal();
}

offerFile(byId('open-file'), boundaryReader);
