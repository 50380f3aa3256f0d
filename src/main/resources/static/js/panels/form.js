// Binds each control of the job form to the request field that it names.

import { Problem } from '../api.js';
import { byId } from '../dom.js';
import { guarded } from '../notices.js';
import { DEFAULT_CAMERA, DEFAULT_SWATH_METERS, get, set, traits } from '../request.js';
import { plan } from '../run.js';
import { change, edit, on, remember, state } from '../store.js';

const form = byId('job');
const controls = [...form.elements].filter((control) => control.name);
const isNumeric = (control) => control.tagName === 'INPUT' && control.name !== 'name';
const scaled = (value, factor) => Number((value * factor).toPrecision(12));

let typingIn = null;

/** Text that is not a number is kept as text, for the check before planning to point at. */
function valueOf(control) {
  const text = control.value.trim();
  if (text === '') return undefined;
  const number = Number(text.replace(',', '.'));
  return isNumeric(control) && Number.isFinite(number) ? scaled(number, control.dataset.scale ?? 1) : text;
}

function show() {
  const present = traits(state.request);
  for (const node of document.querySelectorAll('[data-for]')) {
    node.hidden = !node.dataset.for.split(' ').some((trait) => present.has(trait));
  }
  for (const control of controls.filter((other) => other !== typingIn)) {
    const value = get(state.request, control.name) ?? '';
    control.value = typeof value === 'number' ? scaled(value, 1 / (control.dataset.scale ?? 1)) : value;
    // A default that the request spells out is the first option.
    if (control.selectedIndex === -1) control.selectedIndex = 0;
  }
  form.elements['area.lattice'].disabled = present.has('cubic');
  byId('sensor').value = state.request.camera ? 'camera' : 'swath';
}

for (const control of controls) {
  let remembered = false;
  control.onblur = () => (remembered = false);
  control.oninput = () => {
    if (!remembered) remember();
    remembered = true;
    typingIn = control;
    change((request) => set(request, control.name, valueOf(control)));
    typingIn = null;
  };
}

byId('sensor').onchange = ({ target }) =>
  edit((request) => {
    const camera = target.value === 'camera';
    set(request, 'camera', camera ? { ...DEFAULT_CAMERA } : undefined);
    set(request, 'area.swathWidthMeters', camera ? undefined : DEFAULT_SWATH_METERS);
  });

form.onsubmit = guarded(async (event) => {
  event.preventDefault();
  const mistyped = controls.find((control) => isNumeric(control) && typeof valueOf(control) === 'string');
  if (mistyped) throw new Problem({ detail: 'Enter a number here.', path: mistyped.name });
  if (state.request.area.type === 'polygon' && !state.request.area.geometry) {
    throw new Problem({ detail: 'There is no field yet.', remedy: 'Draw one, or open a boundary file.' });
  }
  byId('plan').disabled = true;
  await plan().finally(() => (byId('plan').disabled = false));
});

on('request', show);
show();
