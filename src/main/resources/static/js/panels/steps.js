// @ts-check
// Steps through the paper's method, from the relaxation to the flight.

import { byId, element } from '../dom.js';
import { on, state, update } from '../store.js';
import { number } from '../words.js';

/** @type {[string | null, string, string][]} The key of each step, its button, and what is said before its cost. */
const STEPS = [
  ['relaxation', 'LP', 'The linear program may fly a strip in part: the fainter, the less. No tour costs less than'],
  ['strips', 'Strips', 'Each site keeps the strip that carries most. Their straight runs and what is skipped cost'],
  ['cycles', 'Cycles', "A cheapest matching of the strips' ends closes them into cycles, which cost"],
  ['tour', 'Tour', 'The cycles are joined. Before any improvement, that costs'],
  [null, 'Result', 'What is returned costs'],
];

const panel = /** @type {HTMLElement} */ (byId('steps'));
const [choice, caption] = panel.children;

const buttons = STEPS.map(([step, label]) =>
  element('button', { onclick: () => update('view', { step, shown: 'plan' }) }, label),
);

function show() {
  const { result, step } = /** @type {{result: any, step: string | null}} */ (state);
  panel.hidden = !result?.steps;
  if (panel.hidden) return;
  STEPS.forEach(([key, , words], index) => {
    buttons[index].ariaPressed = String(key === step);
    if (key === step) caption.textContent = `${words} ${number(key ? result.steps[key].cost : result.cost.total, 1)}.`;
  });
}

choice.replaceChildren(...buttons);
on('result view', show);
