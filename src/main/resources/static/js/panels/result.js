// The result's panel: its figures, its flights and its warnings.

import { byId, element, showFigures, swatch } from '../dom.js';
import { comparison, coversLittle, figures, headline, proof } from '../figures.js';
import { showWarnings } from '../notices.js';
import { on, state, update } from '../store.js';
import { areFlights, colourOf, hasFleet, nameOf, shownTours, startsOf } from '../tours.js';
import { clock, distance, duration, number } from '../words.js';

/** Cycle covers can have thousands of tours. */
const MOST_LISTED_TOURS = 200;

function detail(tour, startSeconds) {
  if (hasFleet()) return `at ${clock(startSeconds)} · ${duration(tour.durationSeconds)}`;
  const amount = tour.liters === undefined ? distance(tour.lengthMeters) : `${number(tour.liters, 1)} L`;
  return `${duration(tour.durationSeconds)} · ${amount}`;
}

function tourRow(tour, index, startSeconds) {
  const onclick = () => {
    update('view', { tour: state.tour === index ? null : index });
    byId('flights').querySelectorAll('button')[index].focus();
  };
  const ariaPressed = state.tour === index;
  return element(
    'li',
    {},
    swatch(colourOf(tour, index)),
    element(
      'button',
      { className: 'plain grow', title: 'Show and download only this one', ariaPressed, onclick },
      nameOf(tour, index),
    ),
    areFlights([tour]) && element('small', {}, detail(tour, startSeconds)),
  );
}

function show() {
  const { result } = state;
  byId('result').hidden = !result;
  if (!result) return;
  const tours = shownTours();
  byId('headline').textContent = headline(result);
  byId('headline').classList.toggle('alarm', coversLittle(result) || result.tours.length === 0);
  byId('comparison').textContent = comparison(result);
  byId('shown').hidden = !result.sweep?.tours?.length;
  for (const button of byId('shown').children) button.ariaPressed = button.dataset.shown === state.shown;
  showFigures(byId('figures'), figures(result, tours));
  const listed = tours.length > 1 ? tours.slice(0, MOST_LISTED_TOURS) : [];
  const starts = startsOf(listed);
  byId('flights').replaceChildren(...listed.map((tour, i) => tourRow(tour, i, starts[i])));
  byId('gap').textContent = proof(result);
  showWarnings(byId('warnings'), result.warnings ?? []);
}

for (const button of byId('shown').children) {
  button.onclick = () => update('view', { shown: button.dataset.shown, tour: null, seconds: null });
}

on('result view', show);
on('request result', () => {
  byId('outdated').hidden = !state.isOutdated;
  byId('result').classList.toggle('outdated', state.isOutdated);
});
on('result', () => {
  if (state.result && !document.activeElement.matches('input, .corner')) byId('headline').focus({ preventScroll: true });
});
