// Downloads the result in any export format.

import { exportFile } from '../api.js';
import { byId, filledIn, save } from '../dom.js';
import { clearProblems, guarded } from '../notices.js';
import { isOnGlobe } from '../request.js';
import { homeOwners } from '../shapes.js';
import { on, state } from '../store.js';

const form = byId('export');
const { format, drone, maxItems } = form.elements;

function advice() {
  if (maxItems.disabled) return '';
  return [
    'Check each mission in your ground station before you fly it.',
    homeOwners(state.request).length === 0 && 'Without a home, the way to the first waypoint and back is unchecked.',
    format.value === 'litchi' && 'In Litchi, choose straight lines and return to home.',
    !drone.disabled && drone.value === 'dji-fly' && 'DJI Fly ignores photo triggers, so start timed shots yourself.',
  ]
    .filter(Boolean)
    .join(' ');
}

function show() {
  form.hidden = state.shown === 'sweep';
  for (const option of format.options) option.disabled = 'globe' in option.dataset && !isOnGlobe(state.request);
  if (format.selectedOptions[0].disabled) format.value = 'svg';
  for (const label of form.querySelectorAll('[data-formats]')) {
    label.hidden = label.control.disabled = !label.dataset.formats.split(' ').includes(format.value);
  }
  const all = state.result?.tours.length > 1 ? 'Download all' : 'Download';
  byId('download').textContent = state.tour === null ? all : `Download number ${state.tour + 1}`;
  byId('advice').textContent = advice();
}

form.onchange = show;
form.onsubmit = guarded(async (event) => {
  event.preventDefault();
  clearProblems();
  const { blob, name } = await exportFile(state.job.id, {
    ...filledIn(form),
    ...(state.tour !== null && { tour: state.tour }),
  });
  save(blob, name);
}, form);

on('result view', show);
on('load', () => form.reset());
