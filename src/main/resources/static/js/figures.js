// A result in figures and plain words, for the panel and the briefing sheet.

import { altitudeOf } from './presets.js';
import { costIsTime } from './request.js';
import { state } from './store.js';
import { areFlights, hasFleet, highestMeters, lastLandingSeconds, total } from './tours.js';
import { count, distance, duration, number, percent, unbroken } from './words.js';

/** A smaller saving is not worth a headline. */
const NOTABLE_SAVING = 0.005;

/** Rounded down, so that 100 % means all of it. */
export const coveredShare = (fraction) => percent(Math.floor(1000 * fraction + 1e-6) / 1000);

/** With less, it is what a pilot must hear first, unless the job weighs what to leave out. */
const NOTABLE_COVERAGE = 0.9;

export const coversLittle = ({ coverage }) =>
  coverage.fraction < NOTABLE_COVERAGE && !['penalty', 'budget'].includes(state.planned.coverage?.mode);

export function headline(result) {
  const { tours, sweep, certificate, coverage } = result;
  const { value } = coverage;
  if (tours.length === 0) return 'There is no flight';
  if (coversLittle(result)) return `Only ${coveredShare(coverage.fraction)} is covered`;
  if (state.planned.tours) return `${count(tours.length, 'given flight')} passed the checks`;
  if (value?.upperBound !== undefined) {
    return `${coveredShare(value.covered / value.total)} of the value in ${count(tours.length, 'flight')}`;
  }
  if (sweep?.saving >= NOTABLE_SAVING) {
    const timeSaved = 1 - total(tours, 'durationSeconds') / total(sweep.tours, 'durationSeconds');
    const savesTime = costIsTime(state.planned) && timeSaved >= NOTABLE_SAVING;
    const [share, words] = savesTime ? [timeSaved, 'less flight time'] : [sweep.saving, 'cheaper'];
    return `${percent(share, share < 0.1 ? 1 : 0)} ${words} than a plain sweep`;
  }
  if (areFlights(tours)) return `${count(tours.length, 'flight')} planned`;
  return certificate.optimal ? 'The best possible route' : 'Route planned';
}

export function comparison({ tours, sweep, coverage }) {
  if (!sweep?.tours?.length) return '';
  const [plain, ours] = [sweep.tours, tours].map((some) => unbroken(duration(total(some, 'durationSeconds'))));
  const covered = coveredShare(coverage.fraction);
  if (plain === ours && covered === coveredShare(sweep.coverageFraction)) {
    return `The search found nothing quicker than the best back-and-forth pattern, which covers ${covered} in ${plain}.`;
  }
  return (
    `The best back-and-forth pattern covers ${coveredShare(sweep.coverageFraction)} in ${plain}. ` +
    `This plan covers ${covered} in ${ours}.`
  );
}

/** A field's certificate is mostly about the planning lattice, and then only its flightBound says something of the flight. */
export function proof({ cost, certificate, flightBound, stopReason, coverage: { value } }) {
  const { area, home, fleet } = state.planned;
  if (state.planned.tours) return '';
  const stopped = { cancelled: 'You stopped the search early. ', timeLimit: 'The search used all its time. ' };
  if (value?.upperBound > 0) {
    const most = percent(Math.ceil((1000 * value.upperBound) / value.total) / 1000);
    return `${stopped[stopReason] ?? ''}No flights within this budget gather more than ${most} of the value. That is proven.`;
  }
  const [scope, bound] = {
    grid: [`${home || fleet ? 'Home and batteries aside, no' : 'No'} route on this grid`, certificate],
    points: ['In the planning model, no tour through these points', certificate],
    polygon: certificate.isOfTours
      ? ['No tour of this lattice', certificate]
      : ['No flight with this coverage', { ...flightBound, cost: cost.total }],
  }[area.type];
  // The share of this route's cost that another could save, rounded up so that it stays true.
  const room = Math.ceil(1000 * (1 - bound.lowerBound / bound.cost)) / 1000;
  let claim = 'There is no proof of how far this is from the best possible.';
  if (bound.optimal) claim = `${scope} is cheaper. That is proven.`;
  else if (bound.gap !== undefined) claim = `${scope} is more than ${percent(room)} cheaper. That is proven.`;
  return (stopped[stopReason] ?? '') + claim;
}

/** The [term, value] pairs of the result's own tours, or of its sweep's. The `missions` of an export overrule them. */
export function figures(result, tours, missions = tours) {
  const isPlan = tours === result.tours;
  const covered = ['Covered', coveredShare(isPlan ? result.coverage.fraction : result.sweep.coverageFraction)];
  if (!areFlights(tours)) {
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
  const { area, sprayer, terrain } = state.planned;
  const { value } = result.coverage;
  const { swathWidthMeters } = result.survey ?? {};
  const highest = tours.reduce((most, tour) => Math.max(most, highestMeters(tour)), 0);
  const isUnsplit = missions.length === tours.length;
  const parts = isPlan ? (result.coverage.parts ?? []) : [];
  const leastPart = parts.reduce((least, { fraction }) => Math.min(least, fraction), 1);
  return [
    ['Flight time', duration(total(missions, 'durationSeconds'))],
    ['Last landing after', hasFleet() && duration(lastLandingSeconds(missions))],
    ['Length', isUnsplit && distance(total(tours, 'lengthMeters'))],
    ['Turns, in 90° units', isUnsplit && number(total(tours, 'turnDegrees') / 90)],
    [sprayer ? 'Flights' : 'Batteries', number(missions.length)],
    covered,
    ['Of the value', isPlan && value?.total > 0 && coveredShare(value.covered / value.total)],
    [`Least of ${parts.length} parts`, parts.length > 1 && coveredShare(leastPart)],
    ['Altitude', area.lattice !== 'cubic' && `${number(altitudeOf(state.planned), 1)} m${terrain ? ' above ground' : ''}`],
    ['Line spacing', swathWidthMeters && `${number(swathWidthMeters, 1)} m`],
    ['Sprayed', sprayer && `${number(total(tours, 'liters'), 1)} L`],
    ['Highest above home', (terrain || hasFleet()) && `${number(highest)} m`],
    ...(isPlan ? photoFigures(result.survey ?? {}) : []),
  ];
}

function photoFigures(survey) {
  const { triggerDistanceMeters, photoIntervalSeconds, groundSampleCentimeters, photoCount } = survey;
  const interval = photoIntervalSeconds ? ` · ${number(photoIntervalSeconds, 1)} s` : '';
  return [
    ['Resolution', groundSampleCentimeters && `${number(groundSampleCentimeters, 2)} cm/px`],
    ['Photos', photoCount && number(photoCount)],
    ['A photo every', triggerDistanceMeters && `${number(triggerDistanceMeters, 1)} m${interval}`],
    ['Fewest of any point', survey.fewestPhotosOfAPoint !== undefined && count(survey.fewestPhotosOfAPoint, 'photo')],
  ];
}
