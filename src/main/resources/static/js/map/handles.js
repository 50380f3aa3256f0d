// Handles that move homes and the corners of the selected shape, by pointer or by arrow keys.

import { byId } from '../dom.js';
import { cornersOf, GIVEN, homeOwners, isLine, placeOf, positionOf, setCorners, shapesOf } from '../shapes.js';
import { setSites, siteLook, sitesOf } from '../sites.js';
import { change, edit, on, remember, state, update } from '../store.js';
import { divIcon, layerGroup, marker } from './leaflet.js';
import { arrowStep, frame, map, repaint } from './view.js';

/** With more corners in view, the user zooms in to edit them. */
const MOST_CORNERS = 250;

const SHORTEST_DIVIDED_EDGE_PIXELS = 44;
const NUDGE_PIXELS = 4;
const NUDGE_PAUSE_MILLISECONDS = 600;

const handles = layerGroup().addTo(map);
const deleter = byId('delete-corner');
let dragging = false;
let nudging = null;

/** actions: move(place), and perhaps begin() before the first move, remove(), and done() after either. */
function addHandle(place, title, look, actions) {
  const handle = marker(frame.toLatLng(place), { icon: divIcon(look), title, draggable: true, autoPanOnFocus: false }).addTo(handles);
  handle.getElement().ariaLabel = title;
  const begin = () => {
    remember();
    actions.begin?.();
  };
  handle.on('dragstart', () => {
    dragging = true;
    begin();
  });
  handle.on('drag', () => {
    actions.move(frame.toPlace(handle.getLatLng()));
    repaint();
  });
  handle.on('dragend', () => {
    dragging = false;
    change(() => {});
    actions.done?.();
  });
  const remove = () => {
    edit(actions.remove);
    actions.done?.();
  };
  handle.on('contextmenu dblclick', () => actions.remove && remove());
  // A finger has neither a right click nor a Delete key.
  handle.on('click', () => {
    Object.assign(deleter, { hidden: !actions.remove, textContent: `Delete ${title.toLowerCase()}`, onclick: remove });
  });
  handle.getElement().onkeydown = (event) => {
    const step = arrowStep(event, NUDGE_PIXELS);
    if (step) {
      begin();
      change(() => actions.move(frame.toPlace(map.unproject(map.project(handle.getLatLng()).add(step)))));
      clearTimeout(nudging);
      nudging = setTimeout(() => actions.done?.(), NUDGE_PAUSE_MILLISECONDS);
    } else if ((event.key === 'Delete' || event.key === 'Backspace') && actions.remove) {
      remove();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };
}

/** A drone with a home of its own has its number there. */
export function homeLook(owner) {
  const number = owner === state.request ? '' : state.request.fleet.indexOf(owner) + 1;
  return { className: 'home', iconSize: [26, 26], html: `H${number}` };
}

function addCornerHandles({ kind, rings: [ring] }) {
  const closed = !isLine(kind);
  const corners = closed ? cornersOf(ring) : [...ring];
  const splice = (...edits) => {
    corners.splice(...edits);
    setCorners(ring, corners, closed);
  };
  const view = map.getBounds().pad(0.2);
  const inView = [...corners.keys()].filter((i) => view.contains(frame.toLatLng(corners[i])));
  for (const i of inView.length > MOST_CORNERS ? [] : inView) {
    addHandle(
      corners[i],
      `Corner ${i + 1}`,
      { className: 'corner', iconSize: [16, 16] },
      {
        move: (place) => splice(i, 1, place),
        remove: corners.length > (closed ? 3 : 2) && (() => splice(i, 1)),
      },
    );
    const [from, to] = [i, (i + 1) % corners.length].map((end) => map.project(frame.toLatLng(corners[end])));
    if (from.distanceTo(to) < SHORTEST_DIVIDED_EDGE_PIXELS || (!closed && i === corners.length - 1)) continue;
    const middle = frame.toPlace(map.unproject(from.add(to).divideBy(2)));
    addHandle(
      middle,
      `New corner after ${i + 1}`,
      { className: 'midpoint', iconSize: [12, 12] },
      {
        begin: () => splice(i + 1, 0, middle),
        move: (place) => splice(i + 1, 1, place),
      },
    );
  }
}

/** A tour's two ends belong to its home. Over terrain, a waypoint without an altitude keeps the job's above the ground. */
function addWaypointHandles(request) {
  const view = map.getBounds().pad(0.2);
  const inView = request.tours
    .flatMap(({ waypoints }, tour) => waypoints.slice(1, -1).map((waypoint, i) => ({ waypoints, waypoint, tour, i })))
    .filter(({ waypoint, tour }) => (state.tour ?? tour) === tour && view.contains(frame.toLatLng(frame.placeOf(waypoint))));
  if (inView.length > MOST_CORNERS) byId('hint').replaceChildren('Zoom in to move waypoints.');
  for (const { waypoints, waypoint, tour, i } of inView.length > MOST_CORNERS ? [] : inView) {
    const title = `Waypoint ${i + 2}${request.tours.length > 1 ? ` of flight ${tour + 1}` : ''}`;
    addHandle(frame.placeOf(waypoint), title, { className: 'corner', iconSize: [14, 14] }, {
      move: (place) => Object.assign(waypoint, positionOf(request, place), request.terrain && { altitudeMeters: undefined }),
      remove: waypoints.length > 3 && (() => waypoints.splice(i + 1, 1)),
      done: () => update('waypoint'),
    });
  }
}

const elements = () => handles.getLayers().map((handle) => handle.getElement());

function show() {
  if (dragging) return;
  const { request } = state;
  const focused = elements().find((handle) => handle === document.activeElement)?.title;
  handles.clearLayers();
  deleter.hidden = true;
  if (request.area.type === 'grid') return;
  homeOwners(request).forEach((owner) => {
    const title = owner === request ? 'Home position' : `Home of drone ${request.fleet.indexOf(owner) + 1}`;
    addHandle(placeOf(owner.home), title, homeLook(owner), {
      move: (place) => (owner.home = positionOf(request, place)),
      remove: () => delete owner.home,
    });
  });
  if (request.landing) {
    addHandle(placeOf(request.landing), 'Landing', siteLook('L'), {
      move: (place) => (request.landing = positionOf(request, place)),
      remove: () => delete request.landing,
    });
  }
  const { points, roads } = sitesOf(request);
  points.forEach((point, i) =>
    addHandle(point, `Launch site ${i + 1}`, { className: 'corner', iconSize: [16, 16] }, {
      move: (place) => point.splice(0, Infinity, ...place),
      remove: () => setSites(request, points.toSpliced(i, 1), roads),
    }),
  );
  const selected = shapesOf(request).find(({ label }) => label === state.selected);
  if (selected) addCornerHandles(selected);
  if (state.selected === GIVEN && request.tours) addWaypointHandles(request);
  // Handles are made anew after each change. One that was a new corner is now a corner.
  const title = focused?.replace(/New corner after (\d+)/, (_, corner) => `Corner ${Number(corner) + 1}`);
  if (focused) (elements().find((handle) => handle.title === title) ?? map.getContainer()).focus();
}

export function focusFirstCorner() {
  (elements().find((handle) => handle.classList.contains('corner')) ?? map.getContainer()).focus();
}

map.on('moveend', show);
on('request view', show);
