// The drawing tools. Each acts on a place: where the pointer is or, with Enter, at the map's centre.

import { brush } from '../cells.js';
import { byId } from '../dom.js';
import { guarded } from '../notices.js';
import { addShape, encloses, positionOf, shapesOf, squareMeters } from '../shapes.js';
import { canUndo, change, edit, on, remember, state, undo, update } from '../store.js';
import { frame, map } from './view.js';

const SNAP_PIXELS = 10;
const KEYS = 'By keyboard: arrows move the map, Enter acts at the cross.';

const outlineTool = (what) => ({
  hint: `Click the corners of ${what}, then the first one again. ${KEYS} F finishes.`,
  act: addCorner,
});
const brushTool = (hint) => ({ hint: `${hint} ${KEYS}`, act: (place) => edit(() => paint([place])), drags: true });

const TOOLS = {
  select: {
    hint: 'Click a shape to edit it. Drag its corners or move them with the arrow keys; Delete removes one.',
    act: select,
  },
  field: outlineTool('the field'),
  hole: outlineTool('a hole in the field'),
  noFly: outlineTool('the no-fly zone'),
  zone: outlineTool('the priority zone'),
  home: { hint: `Click where the drone takes off and lands. ${KEYS}`, act: placeHome },
  point: { hint: `Click to add a point, or on one to remove it. ${KEYS}`, act: togglePoint },
  paint: brushTool('Drag to add pixels.'),
  erase: brushTool('Drag to remove pixels.'),
  require: brushTool('Drag over the pixels that must be covered.'),
};

const container = map.getContainer();
let tool = 'select';
let strokeEnd = null;

const onScreen = (place) => map.project(frame.toLatLng(place));
const isNear = (place, other) => onScreen(place).distanceTo(onScreen(other)) < SNAP_PIXELS;

export function chooseTool(name) {
  tool = name;
  for (const button of byId('tools').querySelectorAll('[data-tool]')) button.ariaPressed = button.dataset.tool === name;
  const browsing = name === 'select' && state.request.area.type === 'grid';
  byId('hint').textContent = browsing ? 'Drag to move the map, and scroll to zoom.' : TOOLS[name].hint;
  container.classList.toggle('drawing', name !== 'select');
  map.dragging[TOOLS[name].drags ? 'disable' : 'enable']();
  update('view', { sketch: [], selected: null });
  if (name !== 'select') container.focus({ preventScroll: true });
}

function select(place) {
  const size = ({ rings }) => squareMeters(state.request, rings.slice(0, 1));
  const under = shapesOf(state.request).filter(({ rings }) => encloses(rings[0], place));
  update('view', { selected: under.sort((a, b) => size(a) - size(b))[0]?.label ?? null });
}

function addCorner(place) {
  const { sketch } = state;
  if (sketch.length >= 3 && (isNear(place, sketch[0]) || isNear(place, sketch.at(-1)))) finish();
  else if (!sketch.some((corner) => isNear(place, corner))) update('view', { sketch: [...sketch, place] });
}

const finish = guarded(() => {
  const [kind, corners] = [tool, state.sketch];
  if (corners.length < 3) return;
  chooseTool('select');
  edit((request) => addShape(request, kind, corners));
});

function placeHome(place) {
  edit((request) => (request.home = positionOf(request, place)));
  chooseTool('select');
}

function togglePoint(place) {
  edit(({ area, coverage }) => {
    const hit = area.points.find(({ at }) => isNear(place, at));
    if (!hit) {
      area.points.push({ at: place });
      area.orientations ??= 2;
      return;
    }
    const isOther = (at) => String(at) !== String(hit.at);
    area.points = area.points.filter(({ at }) => isOther(at));
    if (coverage?.required) coverage.required = coverage.required.filter(isOther);
    if (coverage?.penalties) coverage.penalties = coverage.penalties.filter(({ at }) => isOther(at));
  });
}

function paint(cells) {
  const cubic = state.request.area.lattice === 'cubic';
  brush(state.request, tool, cubic ? cells.map((cell) => [...cell, state.layer]) : cells);
}

/** Steps along one axis at a time, so that a quick stroke leaves a connected line. */
function extendStroke(event) {
  const target = frame.toPlace(map.mouseEventToLatLng(event));
  const cells = strokeEnd ? [] : [target];
  for (let [x, y] = strokeEnd ?? target; x !== target[0] || y !== target[1]; cells.push([x, y])) {
    if (Math.abs(target[0] - x) > Math.abs(target[1] - y)) x += Math.sign(target[0] - x);
    else y += Math.sign(target[1] - y);
    if (cells.length > container.clientWidth + container.clientHeight) break;
  }
  strokeEnd = target;
  if (cells.length > 0) change(() => paint(cells));
}

container.addEventListener('pointerdown', (event) => {
  if (!TOOLS[tool].drags || event.button !== 0 || event.target !== container) return;
  container.setPointerCapture(event.pointerId);
  remember();
  extendStroke(event);
});
container.addEventListener('pointermove', (event) => strokeEnd && extendStroke(event));
container.addEventListener('lostpointercapture', () => (strokeEnd = null));

map.on('click', ({ latlng }) => TOOLS[tool].drags || TOOLS[tool].act(frame.toPlace(latlng)));

container.addEventListener('keydown', (event) => {
  if (event.target !== container || event.ctrlKey || event.metaKey) return;
  if (event.key === 'Enter') TOOLS[tool].act(frame.toPlace(map.getCenter()));
  if (event.key.toLowerCase() === 'f') finish();
  if (event.key === 'Escape') chooseTool('select');
});

function stepBack() {
  if (state.sketch.length > 0) update('view', { sketch: state.sketch.slice(0, -1) });
  else undo();
}

addEventListener('keydown', (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === 'z' && !event.target.matches('input')) stepBack();
});

for (const button of byId('tools').querySelectorAll('[data-tool]')) {
  button.onclick = () => chooseTool(button.dataset.tool);
}
byId('finish').onclick = finish;
byId('undo').onclick = stepBack;

on('load', () => chooseTool('select'));
on('request view', () => {
  byId('finish').hidden = state.sketch.length < 3;
  byId('undo').disabled = !canUndo() && state.sketch.length === 0;
});
