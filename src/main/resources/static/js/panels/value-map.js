// @ts-check
// Uploads, picks and deletes the map of what a job's ground is worth.

import * as api from '../api.js';
import { set } from '../request.js';
import { number } from '../words.js';
import { offerRasters } from './raster-choice.js';

/** @param {number} value */
const briefly = (value) => Number(value.toPrecision(3));

offerRasters({
  id: 'value-map',
  topic: 'valueMap',
  reader: 'values',
  words: { noun: 'value map', none: 'None: all ground is worth the same', using: 'Gathering the value of' },
  service: {
    upload: api.uploadValueMap,
    list: async () => (await api.valueMaps()).valueMaps,
    remove: api.removeValueMap,
  },
  facts: ({ lowest, highest, cellMeters }) =>
    `Values from ${briefly(lowest)} to ${briefly(highest)}, in cells of ${number(cellMeters, 1)} m.`,
  chosenIn: (request) => request.coverage?.valueMap?.id,
  choose(request, id) {
    set(request, 'coverage.valueMap', id && { ...request.coverage?.valueMap, id });
    // A map is of no use to a job that covers everything, and a subset of nothing is no job.
    if (id && (request.coverage.mode ?? 'full') === 'full') {
      Object.assign(request.coverage, { mode: 'budget', budget: { sorties: 1 } });
    } else if (!id && Object.keys(request.coverage ?? {}).length === 1) {
      delete request.coverage;
    }
  },
});
