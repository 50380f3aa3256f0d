// What the page shows, and who wants to know when it changes.

import { isOnGlobe } from './request.js';
import { changesSince, emptyWork, requestToSend } from './work.js';

const UNDO_STEPS = 30;
const WORK = Object.keys(emptyWork());

const NO_RESULT = { result: null, tour: null, shown: 'plan', seconds: null, step: null };

export const state = {
  /** The pilot's work, which Undo and drafts keep. All that follows is only a view of it. */
  ...emptyWork(),
  /** By a zone file's id: the circle in which it was read, and its zones there. */
  zonesRead: new Map(),
  /** What the service says of the request's terrain and value map. */
  terrain: null,
  valueMap: null,
  /** The job that is followed or shown, its request and its result, and whether the work has changed since. */
  job: null,
  planned: null,
  result: null,
  isOutdated: false,
  /** Whether the map shows the 'plan' or the plain 'sweep', and which of its tours (null: all). */
  shown: 'plan',
  tour: null,
  /** The step of the paper's method that the map shows in place of the tours. */
  step: null,
  /** Where the time slider stands (null: at the end). */
  seconds: null,
  /** The map's tool, the key of the shape being edited, and the corners of the one being drawn. */
  tool: 'select',
  selected: null,
  sketch: [],
  /** The z of the cubic grid's layer on the map. */
  layer: 0,
};

const bus = new EventTarget();
const earlier = [];

/**
 * Topics: 'edit' (the pilot changes the work), 'load' (other ground), 'request' (after either), 'job', 'result', 'view',
 * 'sketch' (one is restored), 'waypoint' (a given one was changed), 'time', 'terrain' and 'valueMap'.
 */
export function on(topics, listener) {
  for (const topic of topics.split(' ')) bus.addEventListener(topic, () => listener());
}

export function update(topic, changes = {}) {
  Object.assign(state, changes);
  bus.dispatchEvent(new Event(topic));
}

export const workOf = (from) => Object.fromEntries(WORK.map((field) => [field, from[field]]));

export const takesZoneFiles = () => state.request.area.type !== 'grid' && isOnGlobe(state.request);

export const fileZones = () =>
  takesZoneFiles() ? state.zoneFiles.flatMap(({ id }) => state.zonesRead.get(id)?.zones ?? []) : [];

/** The request that planning sends now. */
export const sent = () => requestToSend(state.request, fileZones());

/** Makes the work as it is now a step that undo returns to. */
export function remember(isLoad = false) {
  earlier.push({ json: JSON.stringify(workOf(state)), isLoad });
  if (earlier.length > UNDO_STEPS) earlier.shift();
}

function isOutdated() {
  const { addedZones, hasOthers } = changesSince(state.planned, sent());
  return hasOthers || addedZones.length > 0;
}

/** Puts a job on the page, or none, without a result. */
export function showJob(job, planned = null) {
  if (job && job.id !== state.jobId) Object.assign(state, { jobId: job.id, resume: null });
  Object.assign(state, { job, planned, ...NO_RESULT });
  update('result', { isOutdated: Boolean(planned) && isOutdated() });
  update('job');
}

export function announce() {
  update('request', { isOutdated: Boolean(state.planned) && isOutdated() });
}

export function change(action, keepsStartLines = false) {
  action(state.request);
  // The lines that a resumed job starts from belong to the job as it was.
  if (!keepsStartLines) delete state.request.area.startLines;
  update('edit');
  announce();
}

/** One step for undo, unless the action throws. */
export function edit(action) {
  remember();
  try {
    change(action);
  } catch (problem) {
    earlier.pop();
    throw problem;
  }
}

/** Replaces parts of the work, on the same ground. */
export function rewrite(parts) {
  Object.assign(state, { selected: null });
  edit(() => Object.assign(state, parts));
}

/** Replaces parts of the work for other ground, which the job on the page does not belong to. */
export function load(parts, { isEdit = true } = {}) {
  if (Object.keys(state.request.area).length > 1) remember(true);
  if (isEdit) update('edit');
  replaceGround({ jobId: null, resume: null, ...parts });
}

function replaceGround(parts) {
  Object.assign(state, parts, { selected: null, sketch: [], job: null, planned: null, ...NO_RESULT });
  announce();
  showJob(null);
  update('load');
}

export const canUndo = () => earlier.length > 0;

export function undo() {
  if (!canUndo()) return;
  const { json, isLoad } = earlier.pop();
  const work = JSON.parse(json);
  update('edit');
  if (isLoad) return replaceGround(work);
  // Planning is no step, so its result stays.
  const job = work.jobId === state.jobId ? {} : { jobId: state.jobId, resume: null };
  Object.assign(state, work, job, { sketch: [] });
  announce();
  update('view');
}

/** Runs something that reads the state as if nothing had been edited or marked since planning. */
export function asPlanned(action) {
  const now = { ...workOf(state), isOutdated: state.isOutdated, sketch: state.sketch };
  Object.assign(state, { request: state.planned, zoneFiles: [], resume: null, isOutdated: false, sketch: [] });
  try {
    return action();
  } finally {
    Object.assign(state, now);
  }
}
