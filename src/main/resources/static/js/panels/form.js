// Binds each control of the job form to the request field that it names, and shows those that matter.

import { Problem } from '../api.js';
import { byId, numberIn } from '../dom.js';
import { groundOf } from '../kinds.js';
import { chooseTool, settleSketch } from '../map/tools.js';
import { guarded, notify } from '../notices.js';
import { fliesDjiFly, hasWings, vehicleOf } from '../presets.js';
import { get, isFlown, isOnGlobe, set } from '../request.js';
import { plan } from '../run.js';
import { change, on, remember, sent, state } from '../store.js';
import { catchUpOnZones } from './zones.js';

const form = byId('job');
const controls = () => [...form.elements].filter((control) => control.name);
const isNumeric = (control) => control.tagName === 'INPUT' && control.name !== 'name';
const scaled = (value, factor) => Number((value * factor).toPrecision(12));

let typingIn = null;
let rememberedFor = null;

/** The words that data-for attributes use to say which jobs a control belongs to. */
function traits({ request, kind }) {
  const { area, camera, coverage } = request;
  const isField = area.type === 'polygon';
  const isWing = hasWings(vehicleOf(request));
  return new Set([
    kind,
    groundOf(kind),
    area.type,
    area.lattice,
    isFlown(request) && 'flown',
    isFlown(request) && (isWing ? 'wing' : 'copter'),
    isOnGlobe(request) ? 'globe' : 'local',
    isOnGlobe(request) && area.type !== 'grid' && 'mapped',
    isField && (camera ? 'camera' : 'swath'),
    isField && camera && !camera.preset && 'ownCamera',
    (request.target?.photos || fliesDjiFly(request)) && 'djiFly',
    (request.sprayer || request.transitAltitudeMeters !== undefined) && 'ferry',
    vehicleOf(request).profile === 'fixedWing' && 'runway',
    request.launchSites && 'sites',
    request.terrain && 'terrain',
    request.fleet && 'fleet',
    request.fleet && isField && 'fieldFleet',
    !isField && coverage?.mode === 'penalty' && !coverage.valueMap && 'sitePenalties',
    coverage?.valueMap && { subset: 'mappedSubset', penalty: 'mappedPenalty' }[coverage.mode],
  ]);
}

/** Text that is not a number is kept as text, for the check before planning to point at. */
function valueOf(control) {
  const text = control.value.trim();
  if (text === '') return undefined;
  if (!isNumeric(control)) return control.tagName === 'SELECT' && text === 'true' ? true : text;
  return Number.isFinite(numberIn(control)) ? scaled(numberIn(control), control.dataset.scale ?? 1) : text;
}

function show() {
  const present = traits(state);
  const request = sent();
  for (const node of document.querySelectorAll('[data-for]')) {
    // A setting that the job holds is never hidden, since it shapes the flight.
    const input = form.contains(node) && node.control?.name && node.control;
    const holdsValue = input && (input === typingIn || get(request, input.name) !== undefined);
    node.hidden = !holdsValue && !node.dataset.for.split(' ').some((trait) => present.has(trait));
  }
  for (const control of controls().filter((other) => other !== typingIn)) {
    const value = get(state.request, control.name) ?? '';
    control.value = typeof value === 'number' ? scaled(value, 1 / (control.dataset.scale ?? 1)) : value;
    // A default that the request spells out is the first option.
    if (control.selectedIndex === -1) control.selectedIndex = 0;
  }
  form.elements['area.overfly'].options[0].text = present.has('wing') ? 'Turn outside' : 'Stay inside';
  form.elements['area.lattice'].disabled = present.has('cubic');
}

function unfoldWhatIsSet() {
  for (const details of form.querySelectorAll('[data-open-with]')) {
    details.open = details.dataset.openWith.split(' ').some((path) => get(state.request, path) !== undefined);
  }
}

form.addEventListener('focusout', () => (rememberedFor = null));
form.oninput = ({ target: control }) => {
  if (!control.name) return;
  if (rememberedFor !== control) remember();
  rememberedFor = typingIn = control;
  change((request) => {
    set(request, control.name, valueOf(control));
    if (control.dataset.replaces) set(request, control.dataset.replaces, undefined);
    if ('spends' in control.dataset) set(request, 'coverage.mode', request.coverage?.budget && 'budget');
    if (control.name === 'coverage.mode' && control.value !== 'budget') set(request, 'coverage.budget', undefined);
  }, control.name === 'name');
  typingIn = null;
};

function check() {
  const lacks = (control) => control.required && !control.closest('[hidden]') && valueOf(control) === undefined;
  const wrong = controls().find(
    (control) => isNumeric(control) && (typeof valueOf(control) === 'string' || lacks(control)),
  );
  if (wrong) throw new Problem({ detail: 'Enter a number here.', path: wrong.name });
  if (state.request.area.type === 'polygon' && !state.request.area.geometry) {
    throw new Problem({
      detail: `There is no ${groundOf(state.kind)} yet.`,
      remedy: 'Draw one, or open a boundary file.',
    });
  }
}

const lacksHome = ({ code, path }) =>
  code === 'missing-field' && /home$/.test(path) && !state.request.home && state.request.area.type !== 'grid';

/** Submissions follow each other, so that the last one is of the work as it is last. */
let submitting = Promise.resolve();

export const planNow = () => (submitting = submitting.catch(() => {}).then(submit));

async function submit() {
  if (!settleSketch()) {
    const remedy = 'Click its other corners, or press Escape to drop it.';
    throw new Problem({ detail: 'The shape that you are drawing is not finished.', remedy, coordinate: state.sketch[0] });
  }
  check();
  byId('plan').disabled = true;
  try {
    await catchUpOnZones();
    await plan();
  } catch (problem) {
    if (!lacksHome(problem)) throw problem;
    chooseTool('home');
    notify(['Batteries, tanks, budgets and fleets need a home. Click where you take off, then plan again.'], 'error');
  } finally {
    byId('plan').disabled = false;
  }
  byId('stage').scrollIntoView({ block: 'nearest' });
}

form.onsubmit = guarded((event) => {
  event.preventDefault();
  return byId('plan').disabled || planNow();
});

on('request', () => (byId('plan').textContent = state.request.tours ? 'Check flight' : 'Plan flight'));
on('request', show);
on('load', unfoldWhatIsSet);
show();
