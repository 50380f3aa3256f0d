// Starts the page: with the job in the link, or else with an example.

import * as api from './api.js';
import { byId, element } from './dom.js';
import './map/handles.js';
import './map/legend.js';
import { chooseTool } from './map/tools.js';
import { guarded } from './notices.js';
import './panels/curl.js';
import './panels/download.js';
import './panels/form.js';
import './panels/history.js';
import './panels/import.js';
import './panels/progress.js';
import './panels/result.js';
import { onKeyChange } from './panels/settings.js';
import './panels/shape-list.js';
import { requestFor } from './request.js';
import { linkedJob, reopen } from './run.js';
import { load, state } from './store.js';

const FIRST_EXAMPLE = 'farm';

const openLink = guarded(async () => {
  if (linkedJob() && linkedJob() !== state.job?.id) await reopen(linkedJob());
});

byId('new-field').onclick = () => {
  load(requestFor({ type: 'polygon' }, 'New field', state.request));
  chooseTool('field');
};

byId('new-grid').onclick = () => {
  load(requestFor({ type: 'grid', pixels: [] }, 'New grid', state.request));
  chooseTool('paint');
};

byId('examples').onchange = guarded(async ({ target }) => {
  if (target.value) load(await api.example(target.value));
});
// The choice stays while the list has the focus, so that arrow keys can walk through it.
byId('examples').onblur = ({ target }) => (target.value = '');

addEventListener('hashchange', openLink);
onKeyChange(openLink);

guarded(async () => {
  if (linkedJob()) openLink();
  else load(await api.example(FIRST_EXAMPLE));
  for (const { name, title } of await api.examples()) {
    byId('examples').append(element('option', { value: name }, title ?? name));
  }
})();
