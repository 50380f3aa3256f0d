// Puts the service's messages into the page's words: labels for the API's names, drones from 1, latitude first.

import { byId } from './dom.js';
import { placesOf } from './map/frame.js';
import { isOnGlobe } from './request.js';
import { GIVEN } from './shapes.js';
import { state } from './store.js';

const NAMES_WITHOUT_A_CONTROL = {
  'coverage.uncovered': 'the map',
  'coverage.zones': 'the priority zones',
  'coverage.required': 'the priority pixels',
  'coverage.penalties': 'the penalties',
  'coverage.budget': 'the budget',
  'coverage.value.upperBound': 'the bound on the value',
  'area.geometry': 'the ground',
  'area.noFly': 'the no-fly zones',
  'area.obstacles': 'the no-fly zones',
  'area.keepIn': 'the keep-in fence',
  'area.done': 'what is already flown',
  'area.points': 'the points',
  'area.pixels': 'the grid',
  'area.rows': 'the grid',
  launchSites: 'the launch sites',
  radiusMeters: 'radius',
  returnHeightMeters: 'the return height',
  startSeconds: 'start time',
  toWaypoint: 'a mark on the map',
};

/** Remedies that only a client of the API could follow. */
const PHRASES = [
  [/[Ss]end it to POST \S+zones\/import[^.]*\./g, 'open it with “Add zone file”.'],
  [/Send it to POST \S+areas\/import[^.]*\./g, 'Open it for another kind of job, or with no choice of fields.'],
  [/upload the file to \/api\S+/g, 'open the file again.'],
  [/Pick some with field/g, '“Pick fields” takes only some'],
  [/picked with field/g, 'picked with “Pick fields”'],
  [/^coverage\.(zones|required) is missing\. Give \S+/g, 'Nothing has priority yet. Mark some with “Priority”, or set coverage.mode to full.'],
  [/^(\S+) is missing\. Give \1\./g, '$1 is needed.'],
  [/ A vast zone is cut to size with near=\S+/g, ''],
  [/leave the field out/g, 'clear it'],
  [/leave tours out/g, `remove “${GIVEN}”`],
  [/leave (terrain|fleet|sprayer) out/g, 'do without the $1'],
  [/\bgive flown\b/gi, 'mark the stop'],
  [/, such as name=(\S+),/g, ', such as $1,'],
  [/\bcrs local\b/g, 'coordinates in plain metres'],
  [/\b(with|give|set) crs\b(?!=)/g, '$1 “Coordinate system”'],
  [/\btours\[(\d+)]\.waypoints\[(\d+)]/g, (_, tour, at) => `Waypoint ${Number(at) + 1} of flight ${Number(tour) + 1}`],
  [/\btours\[(\d+)]/g, (_, index) => `Flight ${Number(index) + 1}`],
  [/\barea\.points\[(\d+)]/g, (_, index) => `point ${Number(index) + 1}`],
  [/\bcoverage\.zones\[(\d+)]/g, (_, index) => `priority zone ${Number(index) + 1}`],
];

/** A path, a word with a capital inside or a parameter, and perhaps the values that are asked for it. */
const API_NAME =
  /\b([a-z]+(?:\.[a-z]\w*)+|[a-z]+(?:[A-Z][a-z]+)+|(?:crs|mask)(?==)|goal(?= to ))\b(?:(=| to )([\w:]+(?:\.\d+)?(?:(?:, | or )[a-z]+\b(?![=.]\w))*))?/g;

const pathsOf = (control) => (control.dataset.paths ?? control.name ?? '').split(' ').filter(Boolean);

/** The control of a form that shows the field at a path. */
export function controlFor(path = '', form) {
  const wanted = /^coverage\.(zones|required)$/.test(path) ? 'coverage.mode' : path.replace(/^flown\[\d+]/, 'flown');
  const names = (name) => name === wanted || (wanted !== 'area' && name.startsWith(`${wanted}.`));
  return [...form.elements].find((control) => pathsOf(control).some(names) && !control.closest('[hidden]'));
}

const unitOf = (control) => control.parentElement.dataset.unit ?? '';

function inUnit(control, value) {
  const shown = Number((value / (control.dataset.scale ?? 1)).toPrecision(3 + Number(!control.dataset.scale) * 9));
  return `${shown.toLocaleString('en', { maximumFractionDigits: 6 })}\u00a0${unitOf(control)}`.trim();
}

/** A problem's message, with the numbers of a range as the control counts them. */
export function inUnitsOf(control, { code, message }) {
  if (code !== 'out-of-range' || control?.tagName !== 'INPUT') return message;
  return message.replace(/(?<= is | from | to )-?\d[\d.]*(E-?\d+)?(?<!\.)/g, (value) =>
    /Give a number from/.test(message) ? inUnit(control, Number(value)) : value,
  );
}

function valueIn(control, value) {
  if (control.tagName !== 'SELECT') return Number.isFinite(Number(value)) ? inUnit(control, Number(value)) : value;
  const option = [...control.options].find((other) => other.value.replace(/^\w+:/, '') === value);
  // The API's default is the first option.
  const isDefault = ['full', 'free', 'inside'].includes(value);
  return option || isDefault ? `“${(option ?? control.options[0]).text}”` : value;
}

function label(text, name, link, values = '') {
  const forms = [byId('job'), byId('import').querySelector('form'), byId('export'), byId('resume').querySelector('form')];
  const names = (path) => [path, `target.${path}`].includes(name) || path.endsWith(`.${name}`);
  const control = forms.flatMap((form) => [...form.elements]).find((other) => pathsOf(other).some(names));
  if (!control) return (NAMES_WITHOUT_A_CONTROL[name] ?? name) + text.slice(name.length);
  const title = `“${control.closest('label').firstChild.textContent || control.ariaLabel}”`;
  return link ? `${title}${link === '=' ? ' set to' : ' to'} ${values.replace(/[\w:.]+/g, (value) => valueIn(control, value))}` : title;
}

/** Only a pair that lies at the job is surely a longitude and a latitude. */
function place(text, lon, lat) {
  const [jobLon, jobLat] = (isOnGlobe(state.request) && placesOf(state.request)[0]) || [];
  if (!(Math.abs(lon - jobLon) < 0.5 && Math.abs(lat - jobLat) < 0.5)) return text;
  return `${Math.abs(lat)}°${lat < 0 ? 'S' : 'N'} ${Math.abs(lon)}°${lon < 0 ? 'W' : 'E'}`;
}

export const inPageWords = (message) =>
  PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), message)
    .replace(API_NAME, label)
    .replace(/(?:lon )?(-?\d+\.\d{4,}), (?:lat )?(-?\d+\.\d{4,})/g, place)
    .replace(/\bfleet\[(\d+)](\.(?=\S))?/g, (_, index, dot) => `drone ${Number(index) + 1}${dot ? '’s ' : ''}`)
    .replace(/(?<=^|\. )(the|drone|open|mark|point|priority) /g, (word) => word[0].toUpperCase() + word.slice(1));
