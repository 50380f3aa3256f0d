// Paints the ground and the flights on a canvas that covers a map.

import { state } from '../store.js';
import { paintFlights } from './flights.js';
import { paintGrid } from './grid.js';
import { paintGround } from './ground.js';
import { DomUtil } from './leaflet.js';
import { paintStep } from './step.js';

export const canvasOver = (map) => DomUtil.create('canvas', '', map.getPane('overlayPane'));

export function paint(map, canvas, frame, pixelRatio) {
  const { x: width, y: height } = map.getSize();
  DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
  Object.assign(canvas, { width: width * pixelRatio, height: height * pixelRatio });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext('2d');
  context.scale(pixelRatio, pixelRatio);
  context.lineJoin = 'round';
  const corner = map.getPixelBounds().min;
  const screen = {
    context,
    frame,
    width,
    height,
    at: (place) => map.project(frame.toLatLng(place)).subtract(corner),
    pixelsPerUnit: 100 / map.distance(map.getCenter(), map.unproject(map.project(map.getCenter()).add([100, 0]))),
  };
  (state.request.area.type === 'grid' ? paintGrid : paintGround)(screen);
  if (state.step) paintStep(screen, state.result.steps[state.step], state.layer);
  else paintFlights(screen);
}
