// Moves the map to typed coordinates.

import { Problem } from '../api.js';
import { byId } from '../dom.js';
import { goTo } from '../map/view.js';
import { clearProblems, guarded } from '../notices.js';

const dialog = byId('go-to');
const form = dialog.querySelector('form');

/** Decimal degrees, or degrees with minutes and seconds, with a letter or a leading sign for the hemisphere. */
function degreesOf(text) {
  const parts = (text.match(/\d+(\.\d+)?/g) ?? []).map(Number);
  if (parts.length < 1 || parts.length > 3 || parts.slice(1).some((part) => part >= 60)) return NaN;
  return (/^\D*-|[SW]/.test(text) ? -1 : 1) * parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
}

/** Latitude comes first, unless letters say otherwise. */
function latLonOf(typed) {
  let text = typed.trim().toUpperCase().replaceAll('−', '-');
  if (/[^-+\d\s.,;°º'′’"″”NSEW()]/.test(text)) return [];
  if (!text.includes('.') && text.match(/\d,\d/g)?.length === 2) text = text.replace(/(\d),(\d)/g, '$1.$2');
  const lettered = text.match(/^[NSEW]/.test(text) ? /[NSEW][^NSEW]+/g : /[^NSEW]+[NSEW]/g);
  const halves = lettered ?? text.split(/[,;]/.test(text) ? /[,;]/ : /\s+/);
  return (/[EW]/.test(halves[0]) ? halves.reverse() : halves).map(degreesOf);
}

byId('open-go-to').onclick = () => {
  dialog.showModal();
  form.elements.place.select();
};
byId('cancel-go-to').onclick = () => dialog.close();

form.onsubmit = guarded((event) => {
  event.preventDefault();
  const place = latLonOf(form.elements.place.value);
  if (!(place.length === 2 && Math.abs(place[0]) <= 90 && Math.abs(place[1]) <= 180)) {
    throw new Problem({ path: 'place', detail: 'Enter latitude and longitude, such as 52.31, 10.62.' });
  }
  clearProblems();
  dialog.close();
  goTo(place);
}, form);
