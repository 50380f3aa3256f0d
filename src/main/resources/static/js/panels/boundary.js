// Opens a boundary file as the job's ground, and picks fields from a farm's file.

import { importArea } from '../api.js';
import { byId, element } from '../dom.js';
import { notify } from '../notices.js';
import { state } from '../store.js';
import { surface } from '../words.js';
import { askForFields } from './field-picker.js';
import { offerFile, readDifferently, readFile } from './files.js';
import { startOn } from './start.js';
import { zoneReader } from './zones.js';

export const boundaryReader = { name: 'boundary', read };

/** The file that the ground is from, and what it holds without a choice of fields. */
let opened = {};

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
  const isSameFile = opened.file === file;
  if (!picked) opened = { file, whole: answer };
  startOn({ area, name: name ?? file.name.replace(/\.[^.]*$/, ''), given: request, isSameFile }, fields);
  const { whole } = opened;
  const pick = () => askForFields(whole, (indices) => read(file, options, indices));
  notify([
    element('b', {}, `Opened ${file.name}${areaSquareMeters ? `: ${surface(areaSquareMeters)}` : ''}`),
    ...warnings,
    fields.length > 1 && element('button', { onclick: pick }, 'Pick fields'),
    warnings.length > 0 && readDifferently(file, boundaryReader, options),
  ]);
  if (fields.length > 1 && !picked) pick();
}

offerFile(byId('open-file'), boundaryReader);
