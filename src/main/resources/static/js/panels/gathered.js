// @ts-check
// Draws value against minutes, flight by flight. The slope of the last shows what another battery would bring.

import { byId, element } from '../dom.js';
import { coveredShare } from '../figures.js';
import { on, state } from '../store.js';
import { colourOf } from '../tours.js';
import { number, percent } from '../words.js';
import { shape } from './profile.js';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [300, 130, 46, 10, 20];

/**
 * @param {{value: number, durationSeconds: number}[]} tours
 * @param {number} total
 */
function chart(tours, total) {
  const sums = [{ minutes: 0, share: 0 }];
  for (const { value, durationSeconds } of tours) {
    const { minutes, share } = sums[sums.length - 1];
    sums.push({ minutes: minutes + durationSeconds / 60, share: share + value / total });
  }
  const end = sums[sums.length - 1];
  const x = (/** @type {number} */ minutes) => LEFT + ((WIDTH - LEFT - 6) * minutes) / end.minutes;
  const y = (/** @type {number} */ share) => HEIGHT - BOTTOM - ((HEIGHT - BOTTOM - TOP) * share) / (end.share || 1);
  const rules = [0, end.share].flatMap((share) => [
    shape('line', { class: 'rule', x1: LEFT, x2: WIDTH, y1: y(share), y2: y(share) }),
    shape('text', { x: LEFT - 6, y: y(share) + 4, 'text-anchor': 'end' }, coveredShare(share)),
  ]);
  const flights = tours.flatMap((tour, index) => {
    const [from, to] = [sums[index], sums[index + 1]];
    const [x1, y1, x2, y2] = [x(from.minutes), y(from.share), x(to.minutes), y(to.share)];
    const colour = colourOf(tour, index);
    const title = `Flight ${index + 1}: ${coveredShare(to.share)} after ${number(to.minutes)} min`;
    return [
      shape('line', { class: 'flight', stroke: colour, x1, y1, x2, y2 }),
      shape('circle', { fill: colour, cx: x2, cy: y2, r: 3.5 }, shape('title', {}, title)),
    ];
  });
  const label = `Value against time: ${coveredShare(end.share)} after ${number(end.minutes)} minutes`;
  return shape(
    'svg',
    { class: 'profile', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': label },
    ...rules,
    ...flights,
    shape('text', { x: WIDTH, y: HEIGHT - 4, 'text-anchor': 'end' }, `${number(end.minutes)} min`),
  );
}

function show() {
  const panel = /** @type {HTMLElement} */ (byId('gathered'));
  const { tours = [], coverage } = /** @type {any} */ (state.result) ?? {};
  panel.hidden = tours.length === 0 || coverage.value?.upperBound === undefined;
  if (panel.hidden) return;
  const { total } = coverage.value;
  const last = `The last flight adds ${percent(tours.at(-1).value / total)}. Expect less of another like it.`;
  panel.replaceChildren(chart(tours, total), element('p', { className: 'note' }, last));
}

on('result', show);
