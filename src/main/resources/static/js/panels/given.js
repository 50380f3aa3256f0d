// @ts-check
// Hands a result's flights in again: as they are, or with waypoints moved and deleted, which is checked at once.

import { byId } from '../dom.js';
import { guarded } from '../notices.js';
import { GIVEN } from '../shapes.js';
import { edit, on, state, update } from '../store.js';
import { areFlights } from '../tours.js';
import { planNow } from './form.js';

/** @typedef {{waypoints: object[], vehicle?: number, takeOff?: object, approach?: object}} Tour */

const [again, editing, row] = /** @type {HTMLElement[]} */ (['fly-again', 'edit-waypoints', 'again'].map(byId));
const resultTours = () => /** @type {{result: {tours: Tour[]} | null}} */ (state).result?.tours ?? [];

function handIn() {
  const tours = resultTours().map(({ waypoints, vehicle, takeOff, approach }) => ({
    waypoints,
    vehicle,
    takeOff,
    approach,
  }));
  edit((/** @type {{tours?: Tour[]}} */ request) => (request.tours = structuredClone(tours)));
}

again.onclick = guarded(() => {
  handIn();
  return planNow();
});
editing.onclick = () => {
  if (!state.request.tours) handIn();
  update('view', { selected: GIVEN });
  byId('stage')?.scrollIntoView({ block: 'nearest' });
};

on('waypoint', guarded(planNow));
on('result view request', () => {
  row.hidden = !areFlights(resultTours()) || state.shown === 'sweep';
  editing.hidden = state.request.area.type === 'grid';
});
