// One sheet to print and take to the field: map, flights, batteries, warnings and autopilot settings.

import * as api from '../api.js';
import { byId, element, showFigures, swatch } from '../dom.js';
import { figures } from '../figures.js';
import { legendEntries } from '../map/legend.js';
import { stillMap } from '../map/still.js';
import { clearProblems, guarded, showWarnings } from '../notices.js';
import { altitudeOf, cameraTitle, vehicleOf, vehicleTitle } from '../presets.js';
import { homeOwners, placeOf } from '../shapes.js';
import { usedSites } from '../sites.js';
import { asPlanned, state, update } from '../store.js';
import { colourOf, hasFleet, highestMeters, startsOf } from '../tours.js';
import { clock, distance, duration, number, percent } from '../words.js';
import { exportOptions, exportTitle, isMission } from './download.js';
import { followTerrain, profileOf } from './profile.js';

/** What fits on both A4 and Letter. The map takes what the text leaves, within limits. */
const SHEET_PIXELS = 970;
const MAP_PIXELS = { least: 230, most: 520 };

const dialog = byId('briefing');
let picture = null;

/** Leaves out the columns that are empty throughout. */
function showTable(table, headings, rows) {
  const used = (cells) => cells.filter((_, column) => rows.some((row) => row[column]));
  const line = (tag, cells) => element('tr', {}, ...used(cells).map((cell) => element(tag, {}, cell)));
  table.replaceChildren(
    element('thead', {}, line('th', headings)),
    element('tbody', {}, ...rows.map((row) => line('td', row))),
  );
  table.closest('section').hidden = rows.length === 0;
}

function conditions({ request, terrain, result }) {
  const { fleet, camera, wind, sprayer, separationMeters } = request;
  const drones = new Set((fleet ?? [{}]).map((member) => vehicleTitle(vehicleOf(request, member))));
  const speeds = new Set(result.tours.map((tour) => number(tour.speedMetersPerSecond, 1)));
  const height = request.area.type === 'grid' ? result.tours[0].waypoints[0].altitudeMeters : altitudeOf(request);
  const homeName = (owner) => (owner === request ? 'Home' : `Home of drone ${fleet.indexOf(owner) + 1}`);
  const place = (home) =>
    ('lat' in home ? placeOf(home).reverse() : placeOf(home)).map((value) => number(value, 6)).join(', ');
  return [
    `${[...drones].join(', ')} at ${[...speeds].join(', ')} m/s`,
    `${number(height, 1)} m above ${request.terrain ? `the ground${terrain?.name ? ` (${terrain.name})` : ''}` : 'home'}`,
    camera && cameraTitle(camera),
    sprayer && `${number(sprayer.litersPerHectare, 1)} L/ha`,
    wind?.speedMetersPerSecond > 0 &&
      `Wind ${number(wind.speedMetersPerSecond, 1)} m/s from ${number(wind.fromDegrees)}°`,
    separationMeters && `Drones ${number(separationMeters, 1)} m apart`,
    ...homeOwners(request).map((owner) => `${homeName(owner)} ${place(owner.home)}`),
    ...usedSites(result.tours).map((site) => `Site ${site.number} ${place(site.position)}`),
    request.start && `Begins in the air at ${place(request.start)}`,
    request.landing && `Landing ${place(request.landing)}`,
  ].filter(Boolean);
}

/** A flight that the format splits has a row for each of its missions, since each takes off by itself. */
function flightRows({ request, result: { tours } }, missions) {
  const starts = startsOf(tours);
  const flights =
    missions ?? tours.map(({ durationSeconds }, tour) => ({ tour, durationSeconds, startSeconds: starts[tour] }));
  return flights.map(({ tour: index, startSeconds, durationSeconds, fileName }) => {
    const tour = tours[index];
    const { enduranceSeconds } = vehicleOf(request, request.fleet?.[tour.vehicle]);
    const isWhole = flights.filter((other) => other.tour === index).length === 1;
    return [
      element('span', { className: 'numbered' }, swatch(colourOf(tour, index)), String(index + 1)),
      hasFleet() && String(tour.vehicle + 1),
      tour.site !== undefined && String(tour.site + 1),
      startSeconds !== undefined && clock(startSeconds),
      duration(durationSeconds),
      enduranceSeconds &&
        `${percent(durationSeconds / enduranceSeconds, 0)} of ${number(enduranceSeconds / 60, 1)} min`,
      isWhole && distance(tour.lengthMeters),
      `${number(highestMeters(tour))} m`,
      request.terrain && tour.returnHeightMeters !== undefined && `${number(tour.returnHeightMeters)} m`,
      isWhole && tour.liters !== undefined && `${number(tour.liters, 1)} L`,
      fileName,
    ];
  });
}

function sizeMap() {
  const { style } = byId('briefing-map');
  style.height = '0';
  const text =
    byId('briefing-origin').getBoundingClientRect().bottom - byId('briefing-title').getBoundingClientRect().top;
  style.height = `${Math.max(MAP_PIXELS.least, Math.min(MAP_PIXELS.most, SHEET_PIXELS - text))}px`;
}

async function open() {
  clearProblems();
  update('view', { tour: null, selected: null });
  const { job, result } = state;
  const briefing = isMission() ? await api.briefing(job.id, exportOptions()) : { settings: [], warnings: [] };
  if (state.result === result) asPlanned(() => fill(briefing));
}

function fill(briefing) {
  const { job, request, result } = state;
  const planned = new Date(job.createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  byId('briefing-title').textContent = request.name || 'Unnamed job';
  byId('briefing-conditions').textContent = conditions(state).join(' · ');
  byId('briefing-origin').textContent =
    `Planned by Furrow on ${planned}${isMission() ? ` for ${exportTitle()}` : ''}. Job ${job.id}.`;
  byId('briefing-legend').replaceChildren(...legendEntries());
  showFigures(byId('briefing-figures'), figures(result, result.tours, briefing.missions));
  const headings = 'Flight,Drone,Site,Start,Time,Battery,Length,Highest,Return at,Spray,File'.split(',');
  showTable(byId('briefing-flights'), headings, flightRows(state, briefing.missions));
  const settings = briefing.settings.map(({ name, value, reason }) => [`☐ ${name}`, value, reason]);
  showTable(byId('briefing-settings'), ['Setting', 'Value', 'Why'], settings);
  const warnings = [...new Set([...(result.warnings ?? []), ...briefing.warnings])];
  showWarnings(byId('briefing-warnings'), warnings);
  byId('briefing-warnings').closest('section').hidden = warnings.length === 0;

  dialog.showModal();
  const profile = byId('briefing-profile');
  profile.replaceChildren(
    followTerrain(result.tours) ? profileOf(result.tours, [...result.tours.keys()], profile.clientWidth) : '',
  );
  picture?.remove();
  sizeMap();
  picture = stillMap(byId('briefing-map'), byId('briefing-credit'));
}

byId('open-briefing').onclick = guarded(open, byId('export'));
byId('print').onclick = () => print();
