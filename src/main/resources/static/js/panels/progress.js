// The phase and the best answer so far, while a job runs.

import { byId, showFigures } from '../dom.js';
import { guarded } from '../notices.js';
import { costIsTime } from '../request.js';
import { stop } from '../run.js';
import { on, state } from '../store.js';
import { areFlights, total } from '../tours.js';
import { distance, duration, number } from '../words.js';

const PHASES = {
  queued: 'Waiting for a worker',
  cancelled: 'Stopping',
  succeeded: 'Fetching the result',
  unreachable: 'Waiting for the service',
  sweep: 'Trying plain sweeps',
  lattice: 'Laying out the lines',
  search: 'Searching for a better flight',
  flights: 'Cutting it into flights',
  firstTour: 'Finding a first tour',
  routes: 'Measuring the routes',
  relaxation: 'Proving a lower bound',
  matching: 'Connecting the lines',
  assembly: 'Joining the loops',
  improvement: 'Improving the tour',
};

/** A phase without words of its own, such as "lineSearch", reads "Planning: line search". */
function phaseOf({ status, progress }) {
  const phase = status === 'running' || progress?.phase === 'unreachable' ? progress?.phase : status;
  return PHASES[phase] ?? (phase ? `Planning: ${phase.replace(/[A-Z]/g, ' $&').toLowerCase()}` : 'Planning');
}

function figuresOf({ bestCost, lowerBound, tours = [] }) {
  if (areFlights(tours)) {
    return [
      ['Best flight so far', duration(total(tours, 'durationSeconds'))],
      ['Length', distance(total(tours, 'lengthMeters'))],
    ];
  }
  const isTime = costIsTime(state.planned);
  const said = isTime ? duration : (cost) => number(cost, 1);
  return [
    [isTime ? 'Best flight so far' : 'Best cost so far', bestCost === undefined ? '–' : said(bestCost)],
    ['Lower bound', lowerBound !== undefined && said(lowerBound)],
  ];
}

function show() {
  const { job, result } = state;
  const busy = Boolean(job) && !job.settled && !result;
  byId('progress').hidden = !busy;
  byId('welcome').hidden = busy || Boolean(result);
  if (!busy) return;
  if (byId('phase').textContent !== phaseOf(job)) byId('phase').textContent = phaseOf(job);
  showFigures(byId('progress-figures'), figuresOf(job.progress ?? {}));
  byId('stop').disabled = job.status !== 'queued' && job.status !== 'running';
}

byId('stop').onclick = guarded(stop);
on('job result', show);
