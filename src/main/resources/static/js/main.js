// Starts the page: with its draft, the job in the link, or else an example.

import './map/view.js';
import { requestOf } from './api.js';
import './map/background.js';
import './map/handles.js';
import './map/legend.js';
import './map/relief.js';
import { workOn } from './carry.js';
import { element } from './dom.js';
import { arrive, linkedJob } from './navigation.js';
import { guarded, showProblem } from './notices.js';
// The fleet's rows must exist before the form fills them in.
import './panels/fleet.js';
import './panels/form.js';
import { boundaryReader } from './panels/boundary.js';
import './panels/briefing.js';
import './panels/curl.js';
import { acceptDrops } from './panels/files.js';
import './panels/gathered.js';
import './panels/given.js';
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
import { exampleWork, listExamples } from './panels/start.js';
import './panels/summary.js';
import { terrainReader } from './panels/terrain.js';
import './panels/value-map.js';
import { loadPresets } from './presets.js';
import { state } from './store.js';

const FIRST_EXAMPLE = 'farm';
const ELEVATION_FILE = /\.(tiff?|hgt|asc)(\.zip)?$/i;

const workOfLink = async (id) => ({ ...workOn(await requestOf(id)), jobId: id });
const openEntry = guarded(() => arrive(() => (linkedJob() ? workOfLink(linkedJob()) : exampleWork(FIRST_EXAMPLE))));

async function start() {
  try {
    await loadPresets();
    listHardware();
    await openEntry();
    await listExamples();
  } catch (problem) {
    showProblem(problem)?.firstChild.append(element('button', { onclick: () => location.reload() }, 'Try again'));
  }
}

acceptDrops(({ name }) => (ELEVATION_FILE.test(name) ? terrainReader : boundaryReader));
addEventListener('popstate', openEntry);
onKeyChange(() => linkedJob() && !state.job && openEntry());
// The second click of a double click would do it all again.
addEventListener(
  'click',
  (event) => {
    if (event.detail < 2 || !event.target.matches('.primary, #fly-again')) return;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
start();
