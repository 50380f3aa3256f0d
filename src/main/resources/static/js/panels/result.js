// A result in figures and plain words.

import { byId, element, showFigures, swatch } from '../dom.js';
import { tourColour } from '../map/colours.js';
import { shownTours } from '../map/flights.js';
import { on, state, update } from '../store.js';
import { count, distance, duration, number, percent } from '../words.js';

/** Cycle covers can have thousands of tours. */
const MOST_LISTED_TOURS = 200;

/** A smaller saving is not worth a headline. */
const NOTABLE_SAVING = 0.005;

const total = (tours, field) => tours.reduce((sum, tour) => sum + (tour[field] ?? 0), 0);
const isFlown = (tours) => tours.some((tour) => tour.lengthMeters !== undefined);

function headline({ tours, sweep, certificate }) {
  if (tours.length === 0) return 'Skipping everything is cheapest';
  if (sweep?.saving >= NOTABLE_SAVING) {
    const timeSaved = 1 - total(tours, 'durationSeconds') / total(sweep.tours, 'durationSeconds');
    const costIsTime =
      !state.request.costs && state.request.coverage?.mode !== 'penalty' && timeSaved >= NOTABLE_SAVING;
    const [share, words] = costIsTime ? [timeSaved, 'less flight time'] : [sweep.saving, 'cheaper'];
    return `${percent(share, share < 0.1 ? 1 : 0)} ${words} than a plain sweep`;
  }
  if (sweep) return 'A plain sweep is hard to beat here';
  if (isFlown(tours)) return `${count(tours.length, 'flight')} planned`;
  return certificate.optimal ? 'The best possible route' : 'Route planned';
}

function comparison({ tours, sweep }) {
  if (!sweep?.tours?.length) return '';
  const [plain, ours] = [sweep.tours, tours].map((some) =>
    duration(total(some, 'durationSeconds')).replaceAll(' ', '\u00a0'),
  );
  return `The best back-and-forth pattern takes ${plain}. This plan takes ${ours}.`;
}

function gapInWords({ certificate, stopReason }) {
  const stopped = { cancelled: 'You stopped the search early. ', timeLimit: 'The search used all its time. ' };
  const scope = {
    grid:
      state.request.home || state.request.fleet
        ? 'Home and batteries aside, no route on this grid'
        : 'No route on this grid',
    points: 'In the planning model, no tour through these points',
    polygon: 'Before smoothing, no route on the planning lattice',
  }[state.request.area.type];
  // The share of this route's cost that another could save, rounded up so that it stays true.
  const room = Math.ceil(1000 * (1 - certificate.lowerBound / certificate.cost)) / 1000;
  let claim = 'There is no proof yet of how far this is from the best possible.';
  if (certificate.optimal) claim = `${scope} is cheaper. That is proven.`;
  else if (certificate.gap !== undefined) claim = `${scope} is more than ${percent(room)} cheaper. That is proven.`;
  return (stopped[stopReason] ?? '') + claim;
}

function figures(result, tours) {
  const fraction = state.shown === 'sweep' ? result.sweep.coverageFraction : result.coverage.fraction;
  const covered = ['Covered', percent(Math.floor(1000 * fraction + 1e-6) / 1000)];
  if (!isFlown(tours)) {
    return [
      ['Cost', number(result.cost.total, 2)],
      ['Lower bound', number(result.certificate.lowerBound, 2)],
      ['Cost of steps', number(result.cost.distance, 2)],
      ['Cost of turns', number(result.cost.turn, 2)],
      ['Penalties', result.cost.penalty > 0 && number(result.cost.penalty, 2)],
      ['Corners', number(tours.reduce((sum, tour) => sum + tour.waypoints.length - 1, 0))],
      covered,
    ];
  }
  const { swathWidthMeters, triggerDistanceMeters, groundSampleCentimeters } = result.survey ?? {};
  return [
    ['Flight time', duration(total(tours, 'durationSeconds'))],
    ['Length', distance(total(tours, 'lengthMeters'))],
    ['Turns, in 90° units', number(total(tours, 'turnDegrees') / 90)],
    ['Batteries', number(tours.length)],
    covered,
    ['Line spacing', swathWidthMeters && `${number(swathWidthMeters, 1)} m`],
    ['A photo every', triggerDistanceMeters && `${number(triggerDistanceMeters, 1)} m`],
    ['Resolution', groundSampleCentimeters && `${number(groundSampleCentimeters, 2)} cm/px`],
  ];
}

function tourRow(tour, index) {
  const flown = isFlown([tour]);
  const name = `${flown ? 'Flight' : 'Cycle'} ${index + 1}${state.request.fleet ? `, drone ${tour.vehicle + 1}` : ''}`;
  const onclick = () => {
    update('view', { tour: state.tour === index ? null : index });
    byId('flights').querySelectorAll('button')[index].focus();
  };
  const ariaPressed = state.tour === index;
  return element(
    'li',
    {},
    swatch(tourColour(index)),
    element(
      'button',
      { className: 'plain grow', title: 'Show and download only this one', ariaPressed, onclick },
      name,
    ),
    flown && element('small', {}, `${duration(tour.durationSeconds)} · ${distance(tour.lengthMeters)}`),
  );
}

function show() {
  const { result } = state;
  byId('result').hidden = !result;
  if (!result) return;
  const tours = shownTours();
  byId('headline').textContent = headline(result);
  byId('comparison').textContent = comparison(result);
  byId('shown').hidden = !result.sweep?.tours?.length;
  for (const button of byId('shown').children) button.ariaPressed = button.dataset.shown === state.shown;
  showFigures(byId('figures'), figures(result, tours));
  byId('flights').replaceChildren(...(tours.length > 1 ? tours.slice(0, MOST_LISTED_TOURS).map(tourRow) : []));
  byId('gap').textContent = gapInWords(result);
  byId('warnings').replaceChildren(...(result.warnings ?? []).map((warning) => element('li', {}, warning)));
}

for (const button of byId('shown').children) {
  button.onclick = () => update('view', { shown: button.dataset.shown, tour: null });
}

on('result view', show);
on('result', () => {
  if (state.result && !document.activeElement.matches('input')) byId('headline').focus({ preventScroll: true });
});
