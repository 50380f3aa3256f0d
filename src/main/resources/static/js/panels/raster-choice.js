// @ts-check
// Uploads, picks and deletes one kind of the owner's rasters: terrains, or value maps.

import { Problem } from '../api.js';
import { byId, element } from '../dom.js';
import { groundBounds, isGlobe } from '../map/view.js';
import { guarded, notify } from '../notices.js';
import { edit, on, state, update } from '../store.js';
import { offerFile } from './files.js';

/**
 * @typedef {{id: string, name?: string, bounds: number[], warnings?: string[]}} Raster
 * @typedef {object} Kind
 * @property {string} id of its list on the page, and the end of its buttons' ids
 * @property {'terrain' | 'valueMap'} topic where the state holds the chosen one
 * @property {string} reader its name in data-reads
 * @property {{noun: string, none: string, using: string}} words
 * @property {{upload: Function, list: () => Promise<Raster[]>, remove: Function}} service
 * @property {(raster: any) => string} facts
 * @property {(request: any) => string | undefined} chosenIn
 * @property {(request: any, id: string | undefined) => void} choose
 */

/** @param {Raster} raster */
function liesUnderTheJob({ bounds: [west, south, east, north] }) {
  const { lat, lng } = groundBounds().getCenter();
  return lat >= south && lat <= north && (((lng - west) % 360) + 360) % 360 <= east - west;
}

/**
 * Brings a kind's controls to life, and returns the reader of its files.
 * @param {Kind} kind
 */
export function offerRasters({ id: name, topic, reader: readerName, words, service, facts, chosenIn, choose }) {
  const choice = /** @type {HTMLSelectElement} */ (byId(name));
  const details = /** @type {HTMLDetailsElement} */ (choice.closest('details'));
  const [note, opener, deleter] = /** @type {HTMLElement[]} */ (
    [`${name}-facts`, `open-${name}`, `delete-${name}`].map(byId)
  );
  const chosen = () => /** @type {Raster | null} */ (state[topic]);
  const use = (/** @type {string | undefined} */ id) => edit((/** @type {any} */ request) => choose(request, id));
  /** @type {Raster[]} */
  let rasters = [];

  /**
   * @param {File} file
   * @param {object} options
   */
  async function read(file, options) {
    if (!isGlobe()) {
      throw new Problem({
        detail: `Only a job on the map of the world can have a ${words.noun}.`,
        remedy: 'Open a boundary file with coordinates first.',
      });
    }
    const raster = await service.upload(file, { ...options, name: file.name });
    rasters = [raster, ...rasters];
    use(raster.id);
    details.open = true;
    notify([
      element('b', {}, `${words.using} ${file.name}`),
      facts(raster),
      !liesUnderTheJob(raster) && 'It does not lie under this job.',
      ...(raster.warnings ?? []),
    ]);
  }

  function show() {
    const id = chosenIn(state.request);
    const raster = rasters.find((other) => other.id === id) ?? null;
    const options = [
      ['', words.none],
      ...rasters.map((other) => [other.id, (other.name || 'Unnamed') + (liesUnderTheJob(other) ? '' : ' (elsewhere)')]),
      ...(id && !raster ? [[id, `A ${words.noun} that is not stored`]] : []),
    ];
    choice.replaceChildren(...options.map(([value, text]) => element('option', { value }, text)));
    choice.value = id ?? '';
    note.textContent = raster ? facts(raster) : '';
    deleter.hidden = !raster;
    if (raster?.id !== chosen()?.id) update(topic, { [topic]: raster });
  }

  const refresh = guarded(async () => {
    rasters = await service.list();
    show();
  });

  choice.onchange = () => use(choice.value || undefined);
  details.ontoggle = () => details.open && refresh();
  deleter.onclick = guarded(async () => {
    const raster = chosen();
    if (!raster || !confirm(`Delete “${raster.name}” from the service? Finished jobs keep their results.`)) return;
    await service.remove(raster.id);
    rasters = rasters.filter((other) => other.id !== raster.id);
    use(undefined);
  });

  const reader = { name: readerName, read };
  offerFile(opener, reader);
  on('request', show);
  on('load', () => chosenIn(state.request) && !chosen() && refresh());
  return reader;
}
