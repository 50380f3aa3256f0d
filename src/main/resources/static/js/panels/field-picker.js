// @ts-check
// Asks which of a farm's fields to take, beside a small map that numbers them.

import { byId, element } from '../dom.js';
import { guarded } from '../notices.js';
import { encloses, polygonsOf } from '../shapes.js';
import { count, surface } from '../words.js';

/** @typedef {{name?: string, areaSquareMeters: number, at: [number, number]}} Field */

const SIZE = { width: 520, height: 220, margin: 12 };

const dialog = /** @type {HTMLDialogElement} */ (byId('fields'));
const form = /** @type {HTMLFormElement} */ (dialog.querySelector('form'));
const [list, picture, confirm] = /** @type {HTMLElement[]} */ (['field-list', 'field-map', 'take-fields'].map(byId));

const ticked = () => new FormData(form).getAll('field').map(Number);

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function drawn(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * Puts places into the picture, north up and true to shape.
 * @param {number[][]} places
 * @param {boolean} areDegrees
 */
function projection(places, areDegrees) {
  const stretch = areDegrees ? Math.cos((places[0][1] * Math.PI) / 180) : 1;
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((extreme) => places.reduce((most, place) => extreme(most, place[axis]), places[0][axis])),
  );
  const { width, height, margin } = SIZE;
  const scale = Math.min((width - 2 * margin) / (stretch * (east - west)), (height - 2 * margin) / (north - south));
  return (/** @type {number[]} */ [x, y]) => [
    width / 2 + scale * stretch * (x - (west + east) / 2),
    height / 2 - scale * (y - (south + north) / 2),
  ];
}

/**
 * @param {{fields: Field[], area: {geometry?: object, crs?: string}}} whole the file, read without a choice
 * @param {(indices: number[]) => Promise<void>} take
 */
export function askForFields({ fields, area }, take) {
  /** @type {number[][][]} */
  const outlines = polygonsOf(area.geometry).map((/** @type {number[][][]} */ rings) => rings[0]);
  const project = projection([...outlines.flat(), ...fields.map(({ at }) => at)], area.crs !== 'local');
  const boxes = fields.map((_, value) => element('input', { type: 'checkbox', name: 'field', value }));
  const marks = fields.map(({ at }, index) => {
    const [x, y] = project(at);
    const mark = drawn('g', {}, drawn('circle', { cx: x, cy: y, r: 10 }), drawn('text', { x, y }, String(index + 1)));
    mark.addEventListener('click', () => boxes[index].click());
    return mark;
  });
  const shapes = outlines.map((ring) => drawn('polygon', { points: ring.map(project).join(' ') }));
  picture.replaceChildren(drawn('svg', { viewBox: `0 0 ${SIZE.width} ${SIZE.height}` }, ...shapes, ...marks));
  list.replaceChildren(
    ...fields.map(({ name, areaSquareMeters }, index) =>
      element(
        'label',
        { className: 'check' },
        boxes[index],
        element('span', { className: 'grow wraps' }, `${index + 1}. ${name ?? 'Unnamed'}`),
        element('small', {}, surface(areaSquareMeters)),
      ),
    ),
  );
  const showChoice = () => {
    const chosen = ticked();
    confirm.textContent = chosen.length > 0 ? `Take ${count(chosen.length, 'field')}` : 'Take all';
    const holdsChosen = (/** @type {number[][]} */ ring) => chosen.some((index) => encloses(ring, fields[index].at));
    for (const [index, mark] of marks.entries()) mark.classList.toggle('chosen', chosen.includes(index));
    for (const [index, shape] of shapes.entries()) shape.classList.toggle('chosen', holdsChosen(outlines[index]));
  };
  form.onchange = showChoice;
  showChoice();
  form.onsubmit = guarded(() => take(ticked()));
  dialog.showModal();
}
