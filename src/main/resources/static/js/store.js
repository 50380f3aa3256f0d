// What the page shows, and who wants to know when it changes.

import { kindOf } from './kinds.js';

const UNDO_STEPS = 30;

const NO_RESULT = { result: null, tour: null, shown: 'plan', seconds: null, resume: null, step: null };

export const state = {
  /** The job being edited, in the API's own form, so that fields without a control survive. */
  request: { area: { type: 'polygon' } },
  /** Told from the request when that is replaced, and not while an input is empty for a moment. */
  kind: 'cover',
  /** What the service says of the request's terrain and value map. */
  terrain: null,
  valueMap: null,
  /** The job that is followed or shown, and its result. */
  job: null,
  result: null,
  /** Whether the map shows the 'plan' or the plain 'sweep', and which of its tours (null: all). */
  shown: 'plan',
  tour: null,
  /** The step of the paper's method that the map shows in place of the tours. */
  step: null,
  /** Where the time slider stands (null: at the end). */
  seconds: null,
  /** For resuming: the flownMeters of each tour or a track, and perhaps a new home. */
  resume: null,
  /** The map's tool, the key of the shape being edited, and the corners of the one being drawn. */
  tool: 'select',
  selected: null,
  sketch: [],
  /** The z of the cubic grid's layer on the map. */
  layer: 0,
};

const bus = new EventTarget();
const earlier = [];

/** Topics: 'load' (another job), 'request' (also after a load), 'job', 'result', 'view', 'time', 'terrain' and 'valueMap'. */
export function on(topics, listener) {
  for (const topic of topics.split(' ')) bus.addEventListener(topic, () => listener());
}

export function update(topic, changes = {}) {
  Object.assign(state, changes);
  bus.dispatchEvent(new Event(topic));
}

/** Makes the request as it is now a step that undo returns to. */
export function remember() {
  earlier.push(JSON.stringify(state.request));
  if (earlier.length > UNDO_STEPS) earlier.shift();
}

/** Puts a job on the page, or none, without a result. */
export function showJob(job) {
  update('result', { job, ...NO_RESULT });
  update('job');
}

/** A result no longer belongs to the request, and leaves the page. */
function announce() {
  if (state.job) showJob(null);
  update('request');
}

export function change(action) {
  action(state.request);
  // The lines that a resumed job starts from belong to the job as it was.
  delete state.request.area.startLines;
  announce();
}

export function edit(action) {
  remember();
  change(action);
}

/** Replaces the request by another for the same ground. */
export function rewrite(request) {
  remember();
  delete request.area.startLines;
  replace(request);
}

export function load(request) {
  if (Object.keys(state.request.area).length > 1) remember();
  replace(request);
  update('load');
}

export const canUndo = () => earlier.length > 0;

export function undo() {
  if (!canUndo()) return;
  const before = state.request;
  replace(JSON.parse(earlier.pop()));
  const { name, area } = state.request;
  if (name !== before.name || area.type !== before.area.type || area.crs !== before.area.crs) update('load');
}

function replace(request) {
  Object.assign(state, { request, kind: kindOf(request), selected: null, sketch: [] });
  announce();
}
