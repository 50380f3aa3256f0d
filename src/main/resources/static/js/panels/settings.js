// The API key, which lasts as long as the tab, and the optional background map.

import { apiKey, Problem, setApiKey } from '../api.js';
import { byId } from '../dom.js';
import { goTo, setTiles } from '../map/view.js';
import { clearProblems, guarded } from '../notices.js';

const TILE_STORE = 'furrow.tiles';

const dialog = byId('settings');
const form = dialog.querySelector('form');
const fields = form.elements;
let afterKeyChange = () => {};

const storedTiles = () => JSON.parse(localStorage.getItem(TILE_STORE)) ?? { on: false, url: '', credit: '' };

export function onKeyChange(listener) {
  afterKeyChange = listener;
}

function showTiles() {
  const { on, url, credit } = storedTiles();
  setTiles(on ? url : null, credit);
}

function check(valid, path, detail) {
  if (!valid) throw new Problem({ path, detail });
}

byId('open-settings').onclick = () => {
  const { on, url, credit } = storedTiles();
  form.reset();
  fields.apiKey.value = apiKey();
  fields.tilesOn.checked = on;
  fields.tileUrl.value = url;
  fields.tileCredit.value = credit;
  dialog.showModal();
};

form.onsubmit = guarded((event) => {
  event.preventDefault();
  const key = fields.apiKey.value.trim();
  const tiles = { on: fields.tilesOn.checked, url: fields.tileUrl.value.trim(), credit: fields.tileCredit.value };
  const place = fields.goTo.value
    .split(/[,;\s]+/)
    .filter(Boolean)
    .map(Number);
  check(/^[ -~]*$/.test(key), 'apiKey', 'A key has only plain letters, digits and signs.');
  check(
    !tiles.on ||
      (/^(https:|http:\/\/(localhost|127\.0\.0\.1)).*\{z}/.test(tiles.url) && !/\{(?![xyzsr]}|-y})/.test(tiles.url)),
    'tileUrl',
    'Enter an address with {z}, {x} and {y}, on https or on this computer.',
  );
  check(
    place.length === 0 || (place.length === 2 && Math.abs(place[0]) <= 90 && Math.abs(place[1]) <= 180),
    'goTo',
    'Enter latitude and longitude, such as 52.31, 10.62.',
  );
  const keyChanged = key !== apiKey();
  setApiKey(key);
  localStorage.setItem(TILE_STORE, JSON.stringify(tiles));
  showTiles();
  if (place.length > 0) goTo(place);
  clearProblems();
  dialog.close();
  if (keyChanged) afterKeyChange();
}, form);

showTiles();
