// @ts-check
// Keeps all of the request in sight: a closed fold tells what it holds, and a field without a control gets a row.

import { byId, crossButton, element } from '../dom.js';
import { get, set } from '../request.js';
import { edit, on, sent } from '../store.js';

/** What the map and the list of shapes show. */
const ON_THE_MAP = new RegExp(
  `^(${[
    'area\\.(type|geometry|noFly|obstacles|keepIn|flyOver|points|pixels|rows|done|doneAlong|doneAcross)',
    'coverage\\.(zones|required|penalties)',
    'fleet\\[\\d+]\\.(home|vehicle\\.(preset|profile))',
    'launchSites|landing|tours',
  ].join('|')})$`,
);

/** Without these the ground itself would mean something else. */
const FIXED = ['area.crs', 'area.georeference'];

const WHOLE = [...FIXED, 'area.startLines', 'start'];
const TITLES = /** @type {Record<string, string>} */ ({
  'area.crs': 'Coordinates',
  'area.georeference': 'Placed on the globe',
  'area.startLines': 'Follows the earlier lines',
  start: 'Begins in the air',
});

const form = /** @type {HTMLFormElement} */ (byId('job'));

/**
 * The paths of all single values, and of what is shown as one thing.
 * @param {any} value
 * @param {string} path
 * @returns {string[]}
 */
function pathsIn(value, path) {
  if (value === undefined || value === null || ON_THE_MAP.test(path)) return [];
  if (path === 'fleet')
    return value.flatMap((/** @type {object} */ own, /** @type {number} */ i) => pathsIn(own, `fleet[${i}]`));
  if (value.constructor !== Object || WHOLE.includes(path)) return [path];
  return Object.entries(value).flatMap(([name, part]) => pathsIn(part, path ? `${path}.${name}` : name));
}

/** @param {ParentNode} within */
const shownControls = (within) =>
  /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...within.querySelectorAll('[name], [data-paths]')]).filter(
    (control) => !control.closest('[hidden]'),
  );

/** @param {HTMLInputElement | HTMLSelectElement} control */
const pathsOf = (control) => (control.dataset.paths ?? control.name).split(' ');

/** @param {HTMLInputElement | HTMLSelectElement} control */
function inWords(control) {
  const value = control instanceof HTMLSelectElement ? control.selectedOptions[0]?.text : control.value;
  const unit = control.parentElement?.dataset.unit;
  return `${control.closest('label')?.firstChild?.textContent}: ${value}${unit ? `\u00a0${unit}` : ''}`;
}

/**
 * @param {object} request
 * @param {string} path
 */
function otherRow(request, path) {
  const value = get(request, path);
  const words = path.replace(/^area\./, '').replace(/\.|(?=[A-Z])/g, ' ');
  const title = TITLES[path] ?? words[0].toUpperCase() + words.slice(1).toLowerCase();
  const remove = () => edit((/** @type {object} */ own) => set(own, path, undefined));
  return element(
    'li',
    { title: path },
    element('span', { className: 'grow wraps' }, typeof value === 'object' ? title : `${title}: ${value}`),
    !FIXED.includes(path) && crossButton(`Remove: ${title}`, remove),
  );
}

function show() {
  const request = sent();
  for (const fold of form.querySelectorAll('[data-open-with]')) {
    const held = shownControls(fold).filter(
      (control) => control.value !== '' && pathsOf(control).some((path) => get(request, path) !== undefined),
    );
    const drones = fold.querySelectorAll('.member').length;
    const words = [...(drones > 0 ? [`${drones} drones`] : []), ...held.map(inWords)];
    fold.querySelector('summary small')?.replaceChildren(words.join(' · '));
  }
  const controlled = new Set(shownControls(form).flatMap(pathsOf));
  const others = pathsIn(request, '').filter((path) => !controlled.has(path));
  byId('other-settings')?.replaceChildren(...others.map((path) => otherRow(request, path)));
}

// After the controls have been filled in.
on('request terrain valueMap', () => queueMicrotask(show));
