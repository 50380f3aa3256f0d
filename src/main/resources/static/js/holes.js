// @ts-check
// The service joins a job's fields, so one field fills another's hole. That is meant only for an island.

import { encloses, polygonsOf } from './shapes.js';

/** @typedef {number[][]} Ring */

/** @param {Ring} ring */
const boxOf = (ring) =>
  ring.reduce(
    ([west, south, east, north], [x, y]) => [
      Math.min(west, x),
      Math.min(south, y),
      Math.max(east, x),
      Math.max(north, y),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );

/** @type {(from: number[], to: number[], place: number[]) => number} */
const sideOf = ([ax, ay], [bx, by], [x, y]) => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));

/** @type {(ring: Ring, other: Ring) => boolean} */
const cross = (ring, other) =>
  ring.slice(1).some((b, i) =>
    other.slice(1).some((d, k) => {
      const [a, c] = [ring[i], other[k]];
      return sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0;
    }),
  );

/**
 * The holes that another field reaches into from outside, as polygons.
 * @param {Record<string, any>} area
 * @returns {Ring[][]}
 */
export function holesUnderOtherFields({ geometry, flyOver }) {
  /** @type {Ring[][]} */
  const fields = flyOver ? [] : polygonsOf(geometry);
  const boxes = fields.map(([outline]) => boxOf(outline));
  return fields.flatMap((own) =>
    own.slice(1).flatMap((hole) => {
      const [west, south, east, north] = boxOf(hole);
      const isFilled = fields.some((other, i) => {
        const [left, bottom, right, top] = boxes[i];
        const isApart = left >= east || right <= west || bottom >= north || top <= south;
        const isIsland = left >= west && right <= east && bottom >= south && top <= north;
        return (
          other !== own &&
          !isApart &&
          !isIsland &&
          (encloses(other[0], [hole[0][0], hole[0][1]]) || cross(hole, other[0]))
        );
      });
      return isFilled ? [[hole]] : [];
    }),
  );
}
