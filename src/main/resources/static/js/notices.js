// Shows each problem where it belongs: at its field, at its place on the map, or else in a notice.

import { apiKey, Problem } from './api.js';
import { byId, crossButton, element } from './dom.js';
import { clearFault, showFault } from './map/fault.js';
import { controlFor, inPageWords, inUnitsOf } from './messages.js';
import { on, state } from './store.js';

export function clearNotices() {
  byId('notices').replaceChildren();
  clearProblems();
}

export function clearProblems() {
  document.querySelectorAll('.field-error, .notice.error').forEach((node) => node.remove());
  for (const control of document.querySelectorAll('[aria-invalid]')) {
    control.removeAttribute('aria-invalid');
    control.removeAttribute('aria-describedby');
  }
  clearFault();
}

/** Each line is text or an element, or false to leave it out. Returns the notice. */
export function notify(lines, kind = '') {
  const body = element(
    'div',
    {},
    ...lines.filter(Boolean).map((line) => element('p', {}, typeof line === 'string' ? inPageWords(line) : line)),
  );
  const notice = element(
    'div',
    { className: `notice ${kind}` },
    body,
    crossButton('Dismiss', () => notice.remove()),
  );
  if (kind === 'error') notice.role = 'alert';
  // A dialog would hide it.
  const dialog = kind === 'error' && document.querySelector('dialog[open]');
  (dialog || byId('notices')).prepend(notice);
  byId('outcome').scrollTop = 0;
  if (kind === 'error') notice.scrollIntoView({ block: 'nearest' });
  return notice;
}

/** Returns the notice, if the problem got one. */
export function showProblem(problem, form = byId('job')) {
  clearProblems();
  if (problem.status === 401) {
    form = byId('settings').querySelector('form');
    if (!byId('settings').open) byId('open-settings').click();
    const detail = apiKey() ? 'The service does not know this API key. Check it for typos.' : 'This service needs an API key.';
    problem = new Problem({ detail, path: 'apiKey' });
  }
  const control = controlFor(problem.path, form);
  const message = inPageWords(inUnitsOf(control, problem));
  const place = problem.coordinate ?? pointNamedBy(problem.path);
  const onMap = place && form !== byId('import').querySelector('form') && !document.querySelector('dialog[open]') && showFault(place, message, problem.path);
  if (control) return markControl(control, message);
  return onMap ? undefined : notify([message + (place ? ` The place is ${place.join(', ')}.` : '')], 'error');
}

export const showWarnings = (list, warnings) =>
  list.replaceChildren(...warnings.map((warning) => element('li', {}, inPageWords(warning))));

/** Wraps an event handler so that a problem it meets is shown. */
export function guarded(action, form) {
  return async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      showProblem(error, form);
    }
  };
}

function pointNamedBy(path) {
  const index = /^area\.points\[(\d+)]/.exec(path ?? '')?.[1];
  return index && state.request.area.points?.[index]?.at;
}

function markControl(control, message) {
  control.closest('label').after(element('p', { id: 'field-error', className: 'field-error', role: 'alert' }, message));
  control.closest('details')?.setAttribute('open', '');
  control.setAttribute('aria-invalid', 'true');
  control.setAttribute('aria-describedby', 'field-error');
  control.focus();
  byId('field-error').scrollIntoView({ block: 'nearest' });
}

on('request', clearProblems);
on('load', clearNotices);
