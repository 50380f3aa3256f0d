// The public HTTP API. Every failure is thrown as a Problem.

const BASE = new URL('api/v1/', document.baseURI);
const KEY_STORE = 'furrow.apiKey';

/** When a call is shown as slow and given up, the latter for one that moves a file, and when a silent stream is reopened. */
const MILLISECONDS = { slow: 3000, call: 60_000, file: 600_000, silence: 30_000 };

const slowCalls = new Set();

const noAnswer = (detail) => new Problem({ status: 503, detail, remedy: 'Check that it is running, and try again.' });

export class Problem extends Error {
  /** Takes the fields of a problem document: detail, remedy, and perhaps code, path and coordinate. */
  constructor(fields) {
    super([fields.detail ?? fields.title, fields.remedy].filter(Boolean).join(' '));
    Object.assign(this, fields);
  }
}

export const jobsUrl = new URL('jobs', BASE).href;
export const apiKey = () => sessionStorage.getItem(KEY_STORE) ?? '';
export const setApiKey = (key) => sessionStorage.setItem(KEY_STORE, key);

async function call(path, { query = {}, headers = {}, signal, patience = MILLISECONDS.call, ...options } = {}) {
  const url = new URL(path, BASE);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values ?? []].flat()) url.searchParams.append(name, value);
  }
  const timeout = new AbortController();
  const showSlow = () => (document.getElementById('waiting').hidden = slowCalls.size === 0);
  const timers = [
    setTimeout(() => showSlow(slowCalls.add(timeout)), MILLISECONDS.slow),
    setTimeout(() => timeout.abort(), patience),
  ];
  let response;
  try {
    response = await fetch(url, {
      ...options,
      headers: { ...headers, ...(apiKey() && { 'X-API-Key': apiKey() }) },
      signal: signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal,
    });
  } catch {
    throw noAnswer(timeout.signal.aborted ? `Furrow has not answered in ${patience / 1000} s.` : 'Furrow does not answer.');
  } finally {
    timers.forEach(clearTimeout);
    showSlow(slowCalls.delete(timeout));
  }
  if (response.ok) return response;
  const fallback = { status: response.status, detail: `The service answered with status ${response.status}.` };
  throw new Problem({ ...fallback, ...(await response.json().catch(() => ({}))) });
}

const brokenOff = () => Promise.reject(noAnswer('The answer of Furrow broke off.'));
const json = async (path, options) => (await call(path, options)).json().catch(brokenOff);
const jobPath = (id) => `jobs/${encodeURIComponent(id)}`;

export const examples = () => json('examples');
export const example = (name) => json(`examples/${encodeURIComponent(name)}`);
export const presets = () => json('presets');
export const jobs = (cursor) => json('jobs', { query: cursor ? { cursor } : {} });
export const job = (id) => json(jobPath(id));
export const requestOf = (id) => json(`${jobPath(id)}/request`);
export const resultOf = (id) => json(`${jobPath(id)}/result`);
export const cancel = (id) => json(`${jobPath(id)}/cancel`, { method: 'POST' });
export const remove = (id) => call(jobPath(id), { method: 'DELETE' });

const post = (path, body, headers) =>
  json(path, { method: 'POST', headers: { 'Content-Type': 'application/json', ...headers }, body });

export const submit = (body, key) => post('jobs', body, { 'Idempotency-Key': key });
export const resume = (id, progress) => post(`${jobPath(id)}/resume`, JSON.stringify(progress));

const upload = (path) => (file, query) =>
  json(path, {
    method: 'POST',
    query,
    headers: { 'Content-Type': 'application/octet-stream' },
    body: file,
    patience: MILLISECONDS.file,
  });

export const importArea = upload('areas/import');
export const importZones = upload('zones/import');
export const importTrack = upload('tracks/import');
export const uploadTerrain = upload('terrains');

const terrainPath = (id) => `terrains/${encodeURIComponent(id)}`;

export const terrains = () => json('terrains');
export const removeTerrain = (id) => call(terrainPath(id), { method: 'DELETE' });
export const relief = async (id, query, signal) => (await call(`${terrainPath(id)}/relief`, { query, signal })).blob();

export const uploadValueMap = upload('value-maps');

const valueMapPath = (id) => `value-maps/${encodeURIComponent(id)}`;

export const valueMaps = () => json('value-maps');
export const removeValueMap = (id) => call(valueMapPath(id), { method: 'DELETE' });
export const shading = async (id, query, signal) =>
  (await call(`${valueMapPath(id)}/shading`, { query, signal })).blob();

export const briefing = (id, query) => json(`${jobPath(id)}/briefing`, { query });

export async function exportFile(id, query) {
  const response = await call(`${jobPath(id)}/export`, { query, patience: MILLISECONDS.file });
  const disposition = response.headers.get('Content-Disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(disposition)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : /filename="?([^";]+)/.exec(disposition)?.[1];
  // Browsers join repeated headers with commas. Each warning ends with a full stop.
  const warnings = response.headers.get('Furrow-Warning')?.split(/(?<=\.), /) ?? [];
  return { blob: await response.blob().catch(brokenOff), name: name ?? 'furrow', warnings };
}

/** Yields the job each time it changes, until the stream ends. EventSource could not send the key. */
export async function* events(id, signal) {
  const response = await call(`${jobPath(id)}/events`, { signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (;;) {
    const silence = setTimeout(() => reader.cancel().catch(() => {}), MILLISECONDS.silence);
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    clearTimeout(silence);
    if (done) return;
    const lines = (pending + value).split('\n');
    pending = lines.pop();
    for (const line of lines) {
      if (line.startsWith('data:')) yield JSON.parse(line.slice('data:'.length));
    }
  }
}
