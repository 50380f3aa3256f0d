// The ways to start a job on the page: pick its kind, draw new ground, or take an example.

import * as api from '../api.js';
import { workOnExample, workOnGround } from '../carry.js';
import { byId, element } from '../dom.js';
import { asKind, groundOf } from '../kinds.js';
import { placesOf } from '../map/frame.js';
import { chooseTool, settleSketch } from '../map/tools.js';
import { guarded } from '../notices.js';
import { load, on, rewrite, state, workOf } from '../store.js';

const FIRST_TOOLS = { field: 'field', corridor: 'line', points: 'point', grid: 'paint' };

export const exampleWork = async (name) => workOnExample(await api.example(name));

export async function listExamples() {
  for (const { name, title } of await api.examples()) {
    byId('examples').append(element('option', { value: name }, title ?? name));
  }
}

/** Replaces the ground, and keeps what is the pilot's own. */
export function startOn(ground, fieldNames = []) {
  settleSketch();
  load({ ...workOnGround(state, ground), fieldNames });
}

byId('kind').onchange = ({ target }) => {
  const [kind, ground] = [target.value, groundOf(target.value)];
  settleSketch();
  const work = asKind(workOf(state), kind);
  if (ground === groundOf(state.kind)) return rewrite(work);
  load(work);
  if (placesOf({ area: state.request.area }).length === 0) chooseTool(FIRST_TOOLS[ground]);
  target.focus();
};

byId('new-ground').onclick = () => {
  const ground = groundOf(state.kind);
  const { corridorWidthMeters = 40 } = state.request.area;
  const area = {
    field: { type: 'polygon' },
    corridor: { type: 'polygon', corridorWidthMeters },
    points: { type: 'points', points: [] },
    grid: { type: 'grid', pixels: [] },
  }[ground];
  startOn({ area, name: `New ${ground}` });
  chooseTool(FIRST_TOOLS[ground]);
};

byId('examples').onchange = guarded(async ({ target }) => target.value && load(await exampleWork(target.value)));
// The choice stays while the list has the focus, so that arrow keys can walk through it.
byId('examples').onblur = ({ target }) => (target.value = '');

on('request', () => {
  byId('kind').value = state.kind;
  byId('new-ground').textContent = `New ${groundOf(state.kind)}`;
});
