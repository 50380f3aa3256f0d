// Uploads, picks and deletes the terrain that a job follows.

import * as api from '../api.js';
import { set } from '../request.js';
import { number } from '../words.js';
import { offerRasters } from './raster-choice.js';

export const terrainReader = offerRasters({
  id: 'terrain',
  topic: 'terrain',
  reader: 'terrain',
  words: { noun: 'terrain', none: 'None: level above home', using: 'Following the terrain of' },
  service: { upload: api.uploadTerrain, list: async () => (await api.terrains()).terrains, remove: api.removeTerrain },
  facts: ({ lowestMeters, highestMeters, cellMeters }) =>
    `${number(lowestMeters)} to ${number(highestMeters)} m above sea level, in cells of ${number(cellMeters, 1)} m.`,
  chosenIn: (request) => request.terrain?.id,
  choose: (request, id) => set(request, 'terrain', id && { ...request.terrain, id }),
});
