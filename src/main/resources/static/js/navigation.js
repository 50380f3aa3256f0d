// @ts-check
// Each entry of the browser's history holds a draft of the work, so that Back, Forward and reloading lose nothing.
// An entry that links to a job stays that job's: the first edit moves on to a new one.

import { keep, kept, newKey } from './drafts.js';
import { notify } from './notices.js';
import { load, on, state, update, workOf } from './store.js';

/** @type {string | null} Of the entry that the work on the page belongs to. */
let key = null;
let saved = '';
let hasWarned = false;

/** @param {string} id */
export const linkTo = (id) => `#job=${encodeURIComponent(id)}`;
export const linkedJob = () => new URLSearchParams(location.hash.slice(1)).get('job');

async function save() {
  const draft = JSON.stringify({ work: workOf(state), tool: state.tool, sketch: state.sketch });
  if (!key || saved === key + draft) return;
  saved = key + draft;
  if ((await keep(key, draft)) || hasWarned) return;
  hasWarned = true;
  notify(['This browser keeps no draft, so a reload loses what is not planned yet.']);
}

/** @param {string} url */
export function enter(url) {
  key = newKey();
  history.pushState({ key }, '', url);
}

/**
 * Puts the work of the entry that the browser has come to on the page. Zone files stay in force across entries.
 * @param {() => Promise<object>} workOfNewEntry
 */
export async function arrive(workOfNewEntry) {
  const [entry, address, isFirst] = [history.state?.key, location.href, key === null];
  const draft = JSON.parse((entry && (await kept(entry))) ?? 'null');
  const work = draft?.work ?? (await workOfNewEntry());
  if (history.state?.key !== entry || location.href !== address) return;
  key = entry ?? newKey();
  history.replaceState({ key }, '');
  load({ ...work, ...(!isFirst && { zoneFiles: state.zoneFiles }) }, { isEdit: false });
  if (draft?.sketch.length > 0) update('sketch', { tool: draft.tool, sketch: draft.sketch });
}

on('edit', () => (linkedJob() || !key) && enter(location.pathname));
on('request view job', save);
