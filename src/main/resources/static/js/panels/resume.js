// Plans what is left of a job that was cut short, from marks on the map and from flown tracks.

import * as api from '../api.js';
import { byId, crossButton, element, numberIn, swatch } from '../dom.js';
import { LineUtil } from '../map/leaflet.js';
import { askForPlace, settleSketch } from '../map/tools.js';
import { frame, map } from '../map/view.js';
import { clearProblems, guarded, notify } from '../notices.js';
import { resume } from '../run.js';
import { positionOf } from '../shapes.js';
import { on, remember, sent, state, update } from '../store.js';
import { areFlights, colourOf, firstPart, hasFleet, metersAlong, nameOf, WHOLE } from '../tours.js';
import { distance } from '../words.js';
import { changesSince } from '../work.js';
import { exportOptions, isMission } from './download.js';
import { offerFile } from './files.js';
import { catchUpOnZones } from './zones.js';

const FURTHEST_CLICK_PIXELS = 30;

/** Where a transit runs along a covering leg, the pilot means the covering one. */
const TRANSIT_HANDICAP_PIXELS = 4;

const details = byId('resume');
const form = details.querySelector('form');
const fields = form.elements;

/** Stops are marked on the map, and `chosen` holds what the list says. A drone's earlier flights count as flown. */
const marks = () => ({ stops: [], chosen: {}, tracks: [], flownMeters: [], ...state.resume });

function flownMetersOf({ stops, chosen }) {
  const { tours } = state.result;
  return tours.map(({ vehicle }, index) => {
    const stop = stops.find((other) => tours[other.index].vehicle === vehicle && other.index >= index);
    return chosen[index] ?? (stop?.index === index ? stop.meters : stop ? WHOLE : 0);
  });
}

function note(changes) {
  remember();
  const resume = { ...marks(), ...changes };
  update('view', { resume: { ...resume, flownMeters: flownMetersOf(resume) } });
}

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

/** A new mark corrects the last one, unless it is meant for another drone. */
function markStop(place, isAnother) {
  const { index, meters } = nearest(place);
  if (index === undefined) throw new api.Problem({ detail: 'No flight passes there.', remedy: 'Click on its line.' });
  const { tours } = state.result;
  const { stops, chosen } = marks();
  const others = (isAnother ? stops : stops.slice(0, -1)).filter((stop) => tours[stop.index].vehicle !== tours[index].vehicle);
  clearProblems();
  note({ stops: [...others, { index, meters }], chosen: { ...chosen, [index]: undefined } });
}

function flownTour(meters, index) {
  if (meters === WHOLE) return { tour: index };
  const along = metersAlong(state.result.tours[index]);
  const toWaypoint = along.findLastIndex((at) => at <= meters);
  return { tour: index, toWaypoint, metersBeyond: Math.floor(10 * (meters - along[toWaypoint])) / 10 };
}

function tourRow(tour, index) {
  const meters = state.resume?.flownMeters[index] ?? 0;
  const choices = new Map([
    [0, 'Not begun'],
    [meters, meters > 0 ? `First ${distance(meters)}` : 'Not begun'],
    [WHOLE, 'Flown'],
  ]);
  const onchange = ({ target }) => {
    note({ chosen: { ...marks().chosen, [index]: Number(target.value) } });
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
  if (details.hidden) return;
  const { tracks, home, position } = marks();
  byId('mark-another').hidden = !hasFleet();
  byId('in-the-air').hidden = hasFleet() || state.planned.area.type === 'grid' || state.planned.coverage?.mode === 'budget';
  for (const node of form.querySelectorAll('[data-in-the-air]')) node.hidden = !fields.airborne.checked;
  fields['start.liters'].closest('label').hidden ||= !state.planned.sprayer;
  fields.itemOf.closest('label').hidden = tours.length < 2;
  if (!details.open) return;
  if (fields.itemOf.length !== tours.length) {
    fields.itemOf.replaceChildren(...tours.map((tour, value) => element('option', { value }, nameOf(tour, value))));
  }
  byId('flown').replaceChildren(
    ...tours.map(tourRow),
    ...tracks.map((track) => removableRow(track.name, { tracks: tracks.filter((other) => other !== track) })),
    ...(home ? [removableRow('New home', { home: undefined })] : []),
    ...(position ? [removableRow('Where it is now', { position: undefined })] : []),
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

function numberOf(name, scale = 1) {
  const value = fields[name].closest('[hidden]') ? undefined : numberIn(fields[name]);
  if (Number.isNaN(value)) throw new api.Problem({ detail: 'Enter a number here.', path: name });
  return value === undefined ? value : scale * value;
}

/** An item number stands in for a mark on its flight. */
function flownTours() {
  const [toItem, index] = [numberOf('flown.toItem'), Number(fields.itemOf.value)];
  const { stops, chosen } = marks();
  const others = stops.filter((stop) => state.result.tours[stop.index].vehicle !== state.result.tours[index].vehicle);
  const meters = flownMetersOf({ chosen, stops: toItem === undefined ? stops : [...others, { index, meters: 0 }] });
  return meters.flatMap((flown, tour) => {
    if (tour === index && toItem !== undefined) return [{ tour, toItem }];
    return flown > 0 ? [flownTour(flown, tour)] : [];
  });
}

function startInTheAir() {
  const { stops, position } = marks();
  const at = position ?? (stops.length > 0 && firstPart(state.result.tours[stops[0].index], stops[0].meters).at(-1));
  if (!at) throw new api.Problem({ detail: 'Where the drone is now is not marked.', remedy: 'Choose “It is here”.' });
  return {
    ...positionOf(state.planned, frame.placeOf(at)),
    altitudeMeters: numberOf('start.altitudeMeters') ?? at.altitudeMeters,
    enduranceSeconds: numberOf('start.enduranceSeconds', 60),
    liters: numberOf('start.liters'),
  };
}

form.onsubmit = guarded(async (event) => {
  event.preventDefault();
  settleSketch();
  await catchUpOnZones();
  const { addedZones, hasOthers } = changesSince(state.planned, sent());
  if (hasOthers) {
    throw new api.Problem({
      detail: 'The rest is planned as the job was, with any new no-fly zones, and more than that has changed.',
      remedy: 'Undo the other changes, and make them afterwards.',
    });
  }
  const { tracks, home } = marks();
  const track = tracks.length > 0 ? { type: 'MultiLineString', coordinates: tracks.flatMap(({ lines }) => lines) } : undefined;
  const flown = flownTours();
  const start = fields.airborne.checked ? startInTheAir() : undefined;
  if (!track && flown.length === 0 && !start) {
    throw new api.Problem({
      detail: 'Nothing is marked as flown.',
      remedy: 'Mark where it stopped, or open its track.',
    });
  }
  const enduranceSeconds = numberOf('vehicle.enduranceSeconds', 60);
  const { format, autopilot, drone, maxItems } = isMission() ? exportOptions() : {};
  await resume({
    flown,
    track,
    home,
    start,
    vehicle: enduranceSeconds === undefined ? undefined : { enduranceSeconds },
    noFly: addedZones.length > 0 ? { type: 'MultiPolygon', coordinates: addedZones } : undefined,
    loadedAs: { format, autopilot, drone, maxItems: maxItems && Number(maxItems) },
  });
}, form);

const askForStop = (isAnother) => () =>
  askForPlace('Click on the flight where it stopped.', guarded((place) => markStop(place, isAnother)));

byId('mark-stop').onclick = askForStop(false);
byId('mark-another').onclick = askForStop(true);
byId('mark-position').onclick = () =>
  askForPlace('Click where the drone is now.', (place) => note({ position: positionOf(state.planned, place) }));
fields.airborne.onchange = show;
byId('move-home').onclick = () =>
  askForPlace('Click where the drone takes off now.', (place) => note({ home: positionOf(state.request, place) }));
offerFile(byId('open-track'), { name: 'track', read: readTrack });

details.ontoggle = show;
on('result', () => {
  details.open = Boolean(state.resume);
  form.reset();
});
on('result view', show);
