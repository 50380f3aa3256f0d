// The API key, which lasts as long as the tab, and the source of the background map.

import { apiKey, jobs, Problem, setApiKey } from '../api.js';
import { byId } from '../dom.js';
import { setTileSettings, tileSettings } from '../map/background.js';
import { clearProblems, guarded } from '../notices.js';

const dialog = byId('settings');
const form = dialog.querySelector('form');
const fields = form.elements;
let afterKeyChange = () => {};

export function onKeyChange(listener) {
  afterKeyChange = listener;
}

function check(valid, path, detail) {
  if (!valid) throw new Problem({ path, detail });
}

byId('open-settings').onclick = () => {
  const { url, credit } = tileSettings();
  form.reset();
  fields.apiKey.value = apiKey();
  fields.tileUrl.value = url;
  fields.tileCredit.value = credit;
  dialog.showModal();
};

form.onsubmit = guarded(async (event) => {
  event.preventDefault();
  const key = fields.apiKey.value.trim();
  const tiles = { on: tileSettings().on, url: fields.tileUrl.value.trim(), credit: fields.tileCredit.value };
  check(/^[ -~]*$/.test(key), 'apiKey', 'A key has only plain letters, digits and signs.');
  check(
    !tiles.url ||
      (/^(https:|http:\/\/(localhost|127\.0\.0\.1)).*\{z}/.test(tiles.url) && !/\{(?![xyzsr]}|-y})/.test(tiles.url)),
    'tileUrl',
    'Enter an address with {z}, {x} and {y}, on https or on this computer.',
  );
  const keyChanged = key !== apiKey();
  setApiKey(key);
  setTileSettings(tiles);
  clearProblems();
  if (keyChanged && key) await jobs();
  dialog.close();
  if (keyChanged) afterKeyChange();
}, form);
