// What the page shows, and who wants to know when it changes.

const UNDO_STEPS = 30;

export const state = {
  /** The job being edited, in the API's own form, so that fields without a control survive. */
  request: { area: { type: 'polygon' } },
  /** The job that is followed or shown, and its result. */
  job: null,
  result: null,
  /** Whether the map shows the 'plan' or the plain 'sweep', and which of its tours (null: all). */
  shown: 'plan',
  tour: null,
  /** The key of the shape being edited, and the corners of the one being drawn. */
  selected: null,
  sketch: [],
  /** The z of the cubic grid's layer on the map. */
  layer: 0,
};

const bus = new EventTarget();
const earlier = [];

/** Topics: 'load' (another job), 'request' (also after a load), 'job', 'result' and 'view'. */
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

/** Changes the request. A result no longer belongs to it, and leaves the page. */
export function change(action) {
  action(state.request);
  if (state.job) {
    update('job', { job: null });
    update('result', { result: null, tour: null, shown: 'plan' });
  }
  update('request');
}

export function edit(action) {
  remember();
  change(action);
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
  Object.assign(state, { request, selected: null, sketch: [] });
  change(() => {});
}
