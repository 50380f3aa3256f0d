// Zone files stay in force for every ground. Each is read again wherever the job moves, and planning waits for that.

import { importZones, Problem } from '../api.js';
import { byId, element } from '../dom.js';
import { keep, kept, newKey } from '../drafts.js';
import { placesOf } from '../map/frame.js';
import { groundBounds, frame } from '../map/view.js';
import { guarded, notify } from '../notices.js';
import { polygonsOf } from '../shapes.js';
import { announce, on, rewrite, state, takesZoneFiles } from '../store.js';
import { count, distance } from '../words.js';
import { offerFile, readDifferently } from './files.js';

/** Beyond the ground and its homes. */
const NEARBY_METERS = 5000;

const contents = new Map();

/** Readings follow each other, so that the last one is of the last ground. */
let reading = Promise.resolve();
let waiting = 0;
let hasFailed = false;

const reachOf = (bounds) => bounds.getCenter().distanceTo(bounds.getNorthEast());

export const zoneReader = { name: 'zones', read: add };

function inTurn(action) {
  waiting++;
  // Planning fails with a reading that it had to wait for.
  reading = (waiting > 1 ? reading : Promise.resolve()).then(action).finally(() => waiting--);
  return reading;
}

async function readNearby(id, file, options) {
  const bounds = groundBounds();
  const centre = bounds.getCenter();
  const radiusMeters = 100 * Math.ceil((NEARBY_METERS + reachOf(bounds)) / 100);
  const { noFly, warnings } = await importZones(file, { ...options, near: frame.toPlace(centre).join(','), radiusMeters });
  const zones = polygonsOf(noFly);
  contents.set(id, file);
  keep(id, file);
  state.zonesRead.set(id, { centre, radiusMeters, zones });
  notify([
    element('b', {}, `${file.name}: ${count(zones.length, 'no-fly zone')} within ${distance(radiusMeters)}`),
    ...warnings,
    warnings.length > 0 && readDifferently(file, zoneReader, options),
  ]);
}

function add(file, options) {
  if (!takesZoneFiles()) {
    throw new Problem({
      detail: `${file.name} holds no-fly zones, and this job is not on the map of the world.`,
      remedy: 'Open a boundary file with coordinates first.',
    });
  }
  return inTurn(async () => {
    const id = newKey();
    await readNearby(id, file, options);
    const others = state.zoneFiles.filter(({ name }) => name !== file.name);
    rewrite({ zoneFiles: [...others, { id, name: file.name, options }] });
  });
}

/** Whether a file was read all around the ground as it lies now. */
export function isReadHere({ id }) {
  const { centre, radiusMeters } = state.zonesRead.get(id) ?? {};
  const bounds = groundBounds();
  return Boolean(centre) && radiusMeters - centre.distanceTo(bounds.getCenter()) - reachOf(bounds) >= NEARBY_METERS / 2;
}

const unread = () => takesZoneFiles() && state.zoneFiles.find((file) => !isReadHere(file));

/** Throws a Problem unless the zones of every file are on the map. */
export const catchUpOnZones = () =>
  inTurn(async () => {
    for (let next = unread(); next; next = unread()) {
      const remedy = 'Nothing is planned without its zones. Try again, or take it off the list.';
      try {
        const file = contents.get(next.id) ?? (await kept(next.id));
        if (!file) throw new Problem({ detail: 'This browser no longer has it: add it again.' });
        await readNearby(next.id, file, next.options);
      } catch (problem) {
        hasFailed = true;
        throw new Problem({ status: problem.status, detail: `${next.name} was not read. ${problem.message}`, remedy });
      }
      hasFailed = false;
      announce();
    }
  });

const catchUpUnasked = guarded(() => waiting === 0 && unread() && catchUpOnZones());

on('load', catchUpUnasked);
on('edit', () => queueMicrotask(() => !hasFailed && placesOf(state.request).length > 0 && catchUpUnasked()));
offerFile(byId('open-zones'), zoneReader);
