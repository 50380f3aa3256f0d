// Downloads the result in any export format. The one that it was planned for is offered first.

import { exportFile } from '../api.js';
import { byId, filledIn, save } from '../dom.js';
import { clearProblems, guarded, showWarnings } from '../notices.js';
import { isOnGlobe } from '../request.js';
import { homeOwners } from '../shapes.js';
import { on, state } from '../store.js';
import { areFlights } from '../tours.js';

const form = byId('export');
const { format, autopilot, drone, lostLink, maxItems } = form.elements;
let offeredFor = null;

export const exportOptions = () => ({ ...filledIn(form), ...(state.tour !== null && { tour: state.tour }) });

export const isMission = () => !maxItems.disabled || format.value === '';

/** The format, and what it is for, in words. */
export const exportTitle = () =>
  [format, autopilot, drone]
    .filter(({ disabled }) => !disabled)
    .map(({ selectedOptions }) => selectedOptions[0].text)
    .join(', ');

function offerFormat() {
  const { target, fleetTargets, tours } = state.result;
  // Results of earlier versions name no target.
  const planned = target ?? { dji: { format: 'dji-wpml' }, px4: { autopilot: 'px4' } }[tours[0]?.profile] ?? {};
  // The pilot's own choice stays for as long as the target does.
  const key = JSON.stringify([planned, fleetTargets, isOnGlobe(state.planned)]);
  if (key === offeredFor) return;
  offeredFor = key;
  form.reset();
  byId('own-formats').hidden = !fleetTargets;
  format.value = fleetTargets ? '' : (planned.format ?? 'qgc-plan');
  autopilot.value = planned.autopilot ?? 'ardupilot';
  drone.value = planned.drone ?? drone.value;
  lostLink.value = planned.lostLink ?? lostLink.value;
}

function advice() {
  if (!isMission()) return '';
  const unchecked = ' Without a home, the way to the first waypoint and back is unchecked.';
  return `Check each mission in your ground station before you fly it.${homeOwners(state.planned).length > 0 || state.planned.launchSites ? '' : unchecked}`;
}

function show() {
  if (!state.result) return;
  offerFormat();
  form.hidden = state.shown === 'sweep';
  for (const option of format.options) option.disabled = 'globe' in option.dataset && !isOnGlobe(state.planned);
  if (format.selectedOptions[0].disabled) format.value = 'svg';
  for (const label of form.querySelectorAll('[data-formats]')) {
    label.hidden = label.control.disabled = !label.dataset.formats.split(' ').includes(format.value);
  }
  const all = state.result.tours.length > 1 ? 'Download all' : 'Download';
  const label = state.tour === null ? all : `Download no. ${state.tour + 1}`;
  byId('download').textContent = state.isOutdated ? 'Download old plan' : label;
  byId('open-briefing').hidden = !areFlights(state.result.tours);
  byId('advice').textContent = advice();
  showWarnings(byId('export-warnings'), []);
}

form.onchange = () => {
  clearProblems();
  show();
};
form.onsubmit = guarded(async (event) => {
  event.preventDefault();
  clearProblems();
  const { blob, name, warnings } = await exportFile(state.job.id, exportOptions());
  showWarnings(byId('export-warnings'), warnings);
  byId('export-warnings').scrollIntoView({ block: 'nearest' });
  save(blob, name);
}, form);

on('result view request', show);
