// A job's life on the page: submit it, follow it and stop it.

import * as api from './api.js';
import { newKey } from './drafts.js';
import { enter, linkTo } from './navigation.js';
import { clearNotices, guarded, notify } from './notices.js';
import { on, sent, showJob, state, update } from './store.js';

const RETRY_MILLISECONDS = 1000;

/** A stopped job may still be finishing its first tour. */
const RETRIES_FOR_A_LATE_RESULT = 20;

let following = new AbortController();

/** Aborted when other ground is loaded. */
let ground = new AbortController();

const isRunning = (job) => job.status === 'queued' || job.status === 'running';
const pause = () => new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));

/** The same key for the same request until it is accepted, so that trying again after a timeout makes no second job. */
let attempt = {};

export async function plan() {
  const body = JSON.stringify(sent());
  const before = state.job;
  if (before && isRunning(before) && !state.isOutdated) return;
  clearNotices();
  if (attempt.body !== body) attempt = { body, key: newKey() };
  const { signal } = ground;
  const job = await api.submit(body, attempt.key);
  attempt = {};
  if (signal.aborted) return;
  if (before && isRunning(before)) api.cancel(before.id).catch(() => {});
  enter(linkTo(job.id));
  guarded(follow)(job, JSON.parse(body));
}

/** Goes on to the job for what is left of this one. The browser's Back returns to this one. */
export async function resume(progress) {
  const job = await api.resume(state.job.id, progress);
  location.hash = linkTo(job.id);
}

export const stop = () => api.cancel(state.job.id);

async function follow(job, planned) {
  following.abort();
  following = new AbortController();
  const { signal } = following;
  showJob(job, planned);
  try {
    job = await untilEnded(job, signal);
    for (let i = 0; i < RETRIES_FOR_A_LATE_RESULT && mayStillAnswer(job) && !signal.aborted; i++) {
      await pause();
      job = await api.job(job.id);
    }
    const result = job.hasResult ? await api.resultOf(job.id) : null;
    if (signal.aborted) return;
    update('result', { result });
    if (job.error) throw new api.Problem(job.error);
    if (!result) notify(['The job was stopped before it had a tour.']);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (!signal.aborted) update('job', { job: { ...job, settled: true } });
  }
}

const mayStillAnswer = (job) => job.status === 'cancelled' && job.startedAt && !job.hasResult;

/** Jobs outlive a restart of the service, so a lost connection is only waited out. */
async function untilEnded(job, signal) {
  while (isRunning(job) && !signal.aborted) {
    try {
      for await (job of api.events(job.id, signal)) {
        if (!signal.aborted) update('job', { job });
      }
    } catch (problem) {
      if (!(problem.status >= 429) || signal.aborted) throw problem;
      update('job', { job: { ...job, progress: { ...job.progress, phase: 'unreachable' } } });
    }
    if (isRunning(job)) await pause();
  }
  return job;
}

on(
  'load',
  guarded(async () => {
    following.abort();
    ground.abort();
    ground = new AbortController();
    const [{ signal }, id] = [ground, state.jobId];
    if (!id) return;
    const [job, planned] = await Promise.all([api.job(id), api.requestOf(id)]);
    if (!signal.aborted && state.jobId === id) await follow(job, planned);
  }),
);
