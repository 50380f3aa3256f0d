// Starts the page: with the job in the link, or else with an example.

import './map/view.js';
import './map/background.js';
import './map/handles.js';
import './map/legend.js';
import './map/relief.js';
import { guarded } from './notices.js';
// The fleet's rows must exist before the form fills them in.
import './panels/fleet.js';
import './panels/form.js';
import { boundaryReader } from './panels/boundary.js';
import './panels/briefing.js';
import './panels/curl.js';
import { acceptDrops } from './panels/files.js';
import './panels/gathered.js';
import './panels/go-to.js';
import { listHardware } from './panels/hardware.js';
import './panels/history.js';
import './panels/playback.js';
import './panels/progress.js';
import './panels/result.js';
import './panels/resume.js';
import { onKeyChange } from './panels/settings.js';
import './panels/shape-list.js';
import './panels/steps.js';
import { listExamples, loadExample } from './panels/start.js';
import { terrainReader } from './panels/terrain.js';
import './panels/value-map.js';
import { loadPresets } from './presets.js';
import { linkedJob, reopen } from './run.js';
import { state } from './store.js';

const FIRST_EXAMPLE = 'farm';
const ELEVATION_FILE = /\.(tiff?|hgt|asc)(\.zip)?$/i;

const openLink = guarded(async () => {
  if (linkedJob() && linkedJob() !== state.job?.id) await reopen(linkedJob());
});

acceptDrops(({ name }) => (ELEVATION_FILE.test(name) ? terrainReader : boundaryReader));
addEventListener('hashchange', openLink);
onKeyChange(openLink);

guarded(async () => {
  await loadPresets();
  listHardware();
  if (linkedJob()) openLink();
  else await loadExample(FIRST_EXAMPLE);
  await listExamples();
})();
