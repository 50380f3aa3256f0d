// @ts-check
// Paints one step of the paper's method: strips by how much they are used, and cycles in a colour each.

import { INK, tourColour } from './colours.js';

/**
 * @param {{context: CanvasRenderingContext2D, at: (place: number[]) => {x: number, y: number}}} screen
 * @param {{lines: {points: number[][], value?: number}[]}} step
 * @param {number} layer of a cubic grid
 */
export function paintStep({ context, at }, { lines }, layer) {
  context.save();
  context.lineWidth = 2;
  lines.forEach(({ points, value = 1 }, index) => {
    context.strokeStyle = points.length > 2 ? tourColour(index) : INK;
    context.globalAlpha = Math.min(1, value);
    context.beginPath();
    for (let i = 1; i < points.length; i++) {
      const leg = [points[i - 1], points[i]];
      if (leg.some(([, , z = layer]) => Math.round(z) !== layer)) continue;
      const [from, to] = leg.map((place) => at(place));
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
    }
    context.stroke();
  });
  context.restore();
}
