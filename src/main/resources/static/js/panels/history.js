// The list of earlier jobs. Each is a link that reopens it.

import * as api from '../api.js';
import { byId, crossButton, element } from '../dom.js';
import { linkTo } from '../navigation.js';
import { guarded } from '../notices.js';
import { load, state } from '../store.js';

const dialog = byId('jobs');
let nextCursor;

function jobRow(job) {
  const name = job.name || 'Unnamed job';
  const created = new Date(job.createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const remove = guarded(async () => {
    if (!confirm(`Delete “${name}” and its result?`)) return;
    await api.remove(job.id);
    row.remove();
    if (state.job?.id === job.id) load({});
  });
  const row = element(
    'li',
    {},
    element('a', { className: 'grow wraps', href: linkTo(job.id), onclick: () => dialog.close() }, name),
    element('small', {}, `${job.status} · ${created}`),
    crossButton(`Delete ${name}`, remove),
  );
  return row;
}

async function showPage(cursor) {
  const page = await api.jobs(cursor);
  if (!cursor) byId('job-list').replaceChildren(page.jobs.length > 0 ? '' : element('li', {}, 'There are none yet.'));
  byId('job-list').append(...page.jobs.map(jobRow));
  nextCursor = page.nextCursor;
  byId('more-jobs').hidden = !nextCursor;
}

byId('open-jobs').onclick = guarded(async () => {
  await showPage();
  dialog.showModal();
});
byId('more-jobs').onclick = guarded(() => showPage(nextCursor));
