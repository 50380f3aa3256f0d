// Plans what is left of a job that was cut short, from marks on the map and from flown tracks.

import * as api from '../api.js';
import { byId, crossButton, element, numberIn, swatch } from '../dom.js';
import { LineUtil } from '../map/leaflet.js';
import { askForPlace } from '../map/tools.js';
import { frame, map } from '../map/view.js';
import { clearProblems, guarded, notify } from '../notices.js';
import { resume } from '../run.js';
import { positionOf } from '../shapes.js';
import { on, state, update } from '../store.js';
import { areFlights, colourOf, metersAlong, nameOf } from '../tours.js';
import { distance } from '../words.js';
import { offerFile } from './files.js';

const FURTHEST_CLICK_PIXELS = 30;

/** Where a transit runs along a covering leg, the pilot means the covering one. */
const TRANSIT_HANDICAP_PIXELS = 4;

const details = byId('resume');
const form = details.querySelector('form');
const battery = form.elements['vehicle.enduranceSeconds'];

const note = (changes) => update('view', { resume: { flownMeters: [], tracks: [], ...state.resume, ...changes } });

/** The tour that passes nearest to a place, and how far along it. */
function nearest(place) {
  const onScreen = (at) => map.project(frame.toLatLng(at));
  const click = onScreen(place);
  let best = { pixels: FURTHEST_CLICK_PIXELS };
  state.result.tours.forEach((tour, index) => {
    if (state.tour !== null && state.tour !== index) return;
    const points = tour.waypoints.map((waypoint) => onScreen(frame.placeOf(waypoint)));
    const along = metersAlong(tour);
    for (let i = 1; i < points.length; i++) {
      const foot = LineUtil.closestPointOnSegment(click, points[i - 1], points[i]);
      const pixels = foot.distanceTo(click) + (tour.waypoints[i - 1].covering ? 0 : TRANSIT_HANDICAP_PIXELS);
      if (pixels >= best.pixels || (tour.waypoints[i].z ?? state.layer) !== state.layer) continue;
      const share = foot.distanceTo(points[i - 1]) / points[i].distanceTo(points[i - 1]) || 0;
      best = { pixels, index, meters: along[i - 1] + share * (along[i] - along[i - 1]) };
    }
  });
  return best;
}

/** The drone's earlier flights count as flown, unless the pilot has said otherwise. */
function markStop(place) {
  const { index, meters } = nearest(place);
  if (index === undefined) throw new api.Problem({ detail: 'No flight passes there.', remedy: 'Click on its line.' });
  const { tours } = state.result;
  const isEarlier = (i) => i < index && tours[i].vehicle === tours[index].vehicle;
  const flownMeters = tours.map((_, i) => state.resume?.flownMeters[i] ?? (isEarlier(i) ? Infinity : undefined));
  flownMeters[index] = meters;
  clearProblems();
  note({ flownMeters });
}

function flownTour(meters, index) {
  if (meters === Infinity) return { tour: index };
  const along = metersAlong(state.result.tours[index]);
  const toWaypoint = along.findLastIndex((at) => at <= meters);
  return { tour: index, toWaypoint, metersBeyond: Math.floor(10 * (meters - along[toWaypoint])) / 10 };
}

function tourRow(tour, index) {
  const meters = state.resume?.flownMeters[index] ?? 0;
  const choices = new Map([
    [0, 'Not begun'],
    [meters, meters > 0 ? `First ${distance(meters)}` : 'Not begun'],
    [Infinity, 'Flown'],
  ]);
  const onchange = ({ target }) => {
    const flownMeters = [...(state.resume?.flownMeters ?? [])];
    flownMeters[index] = Number(target.value);
    note({ flownMeters });
    byId('flown').querySelectorAll('select')[index].focus();
  };
  const options = [...choices].map(([value, text]) => element('option', { value, selected: value === meters }, text));
  return element(
    'li',
    {},
    swatch(colourOf(tour, index)),
    element('span', { className: 'grow' }, nameOf(tour, index)),
    element('select', { ariaLabel: `Flown of flight ${index + 1}`, onchange }, ...options),
  );
}

const removableRow = (text, removal) =>
  element(
    'li',
    {},
    element('span', { className: 'grow' }, text),
    crossButton(`Remove ${text}`, () => note(removal)),
  );

function show() {
  const tours = state.result?.tours ?? [];
  details.hidden = !areFlights(tours) || state.shown === 'sweep';
  if (details.hidden || !details.open) return;
  const { tracks = [], home } = state.resume ?? {};
  byId('flown').replaceChildren(
    ...tours.map(tourRow),
    ...tracks.map((track) => removableRow(track.name, { tracks: tracks.filter((other) => other !== track) })),
    ...(home ? [removableRow('New home', { home: undefined })] : []),
  );
}

async function readTrack(file, options) {
  const { job } = state;
  const { track, warnings } = await api.importTrack(file, options);
  if (state.job?.id !== job.id) return;
  const lines = track.type === 'LineString' ? [track.coordinates] : track.coordinates;
  note({ tracks: [...(state.resume?.tracks ?? []), { name: file.name, lines }] });
  if (warnings.length > 0) notify(warnings);
}

form.onsubmit = guarded(async (event) => {
  event.preventDefault();
  const { flownMeters = [], tracks = [], home } = state.resume ?? {};
  const track = tracks.length > 0 ? { type: 'MultiLineString', coordinates: tracks.flatMap(({ lines }) => lines) } : undefined;
  const flown = flownMeters.flatMap((meters, index) => (meters > 0 ? [flownTour(meters, index)] : []));
  if (!track && flown.length === 0) {
    throw new api.Problem({
      detail: 'Nothing is marked as flown.',
      remedy: 'Mark where it stopped, or open its track.',
    });
  }
  if (Number.isNaN(numberIn(battery))) throw new api.Problem({ detail: 'Enter a number here.', path: battery.name });
  const vehicle = numberIn(battery) === undefined ? undefined : { enduranceSeconds: 60 * numberIn(battery) };
  await resume({ flown, track, home, vehicle });
}, form);

byId('mark-stop').onclick = () => askForPlace('Click on the flight where it stopped.', guarded(markStop));
byId('move-home').onclick = () =>
  askForPlace('Click where the drone takes off now.', (place) => note({ home: positionOf(state.request, place) }));
offerFile(byId('open-track'), { name: 'track', read: readTrack });

details.ontoggle = () => {
  if (!details.open) update('view', { resume: null });
  show();
};
on('result', () => {
  details.open = false;
  form.reset();
});
on('result view', show);
