// Compares what the page paints and says with the request that it would send. It reads the canvas and the document, and
// nothing of the page's own state.

/** @typedef {{x: number, y: number}} Pixel */

const NO_FLY_FILL = 'rgba(198, 47, 47, 0.19)';

/** Shown by the map, and named in the list of shapes by these words. */
const LISTED = /** @type {Record<string, RegExp>} */ ({
  'area.geometry': /Field|Line/,
  'area.points': /point/,
  'area.pixels': /pixel/,
  'area.rows': /pixel/,
  'area.keepIn': /Keep-in/,
  'coverage.zones': /Priority/,
  'coverage.required': /pixel|point/,
  launchSites: /launch site|Road/,
  tours: /Given/,
});

/**
 * The first corner of each shape that a repaint fills in the no-fly colour.
 * @param {() => void} repaint
 * @param {() => void} onPaint
 */
async function paintedZones(repaint, onPaint) {
  const { prototype } = CanvasRenderingContext2D;
  const { beginPath, moveTo, fill, scale } = prototype;
  /** @type {Pixel[]} */
  let zones = [];
  /** @type {Pixel[]} */
  let starts = [];
  /** @type {(original: Function, note: (context: CanvasRenderingContext2D, values: number[]) => void) => Function} */
  const spy = (original, note) =>
    /** @this {CanvasRenderingContext2D} */
    function (/** @type {number[]} */ ...values) {
      note(this, values);
      return original.apply(this, values);
    };
  Object.assign(prototype, {
    scale: spy(scale, () => {
      zones = [];
      onPaint();
    }),
    beginPath: spy(beginPath, () => (starts = [])),
    moveTo: spy(moveTo, (_, [x, y]) => starts.push({ x, y })),
    fill: spy(fill, ({ fillStyle }) => fillStyle === NO_FLY_FILL && zones.push(starts[0])),
  });
  repaint();
  await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
  Object.assign(prototype, { beginPath, moveTo, fill, scale });
  return zones;
}

/**
 * @param {any} geoJson
 * @returns {number[][]}
 */
function firstCorners(geoJson) {
  if (!geoJson) return [];
  if (!geoJson.coordinates) return (geoJson.features ?? geoJson.geometries ?? [geoJson.geometry]).flatMap(firstCorners);
  return geoJson.type === 'Polygon'
    ? [geoJson.coordinates[0][0]]
    : geoJson.coordinates.map((/** @type {number[][][]} */ rings) => rings[0][0]);
}

/**
 * @param {any} value
 * @param {string} path
 * @returns {[string, unknown][]}
 */
function leaves(value, path) {
  if (typeof value !== 'object' || path in LISTED || document.querySelector(`#other-settings [title='${path}']`)) {
    return [[path, value]];
  }
  if (/^area\.(noFly|obstacles)$/.test(path)) return [];
  return Object.entries(value).flatMap(([key, part]) =>
    leaves(part, Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key),
  );
}

/**
 * @param {string} path
 * @param {unknown} value
 */
function isShown(path, value) {
  if (path === 'area.type' || document.querySelector(`#other-settings [title='${path}']`)) return true;
  if (path in LISTED) return LISTED[path].test(document.getElementById('shapes')?.textContent ?? '');
  const control = /** @type {HTMLInputElement | null} */ (
    document.querySelector(`#job [name='${path}'], #job [data-paths~='${path}']`)
  );
  if (!control || control.closest('[hidden]')) return false;
  // A default that the request spells out is a list's first option, and no fold need mention it.
  if (control instanceof HTMLSelectElement && [false, 'inside', 'free'].includes(/** @type {string} */ (value))) {
    return control.selectedIndex === 0;
  }
  const holds =
    typeof value === 'number'
      ? Math.abs(Number(control.value) * Number(control.dataset.scale ?? 1) - value) < 1e-6
      : control.value.endsWith(String(value));
  const summary = control.closest('details:not([open])')?.querySelector('summary');
  return holds && (!summary || summary.innerText.includes(control.closest('label')?.firstChild?.textContent ?? '?'));
}

/**
 * @param {any} request
 * @param {{map: any, frame: any, repaint: () => void}} view
 * @returns {Promise<{zones: number, faults: string[]}>}
 */
export async function audit(request, { map, frame, repaint }) {
  /** @type {Pixel[]} */
  let sent = [];
  // The map may still move, so the request is placed on it at the moment of painting.
  const painted = await paintedZones(repaint, () => {
    const corners = firstCorners(request.area.noFly ?? request.area.obstacles);
    sent = corners.map((place) => map.latLngToContainerPoint(frame.toLatLng(place)));
  });
  const lacking = (/** @type {Pixel[]} */ some, /** @type {Pixel[]} */ among) =>
    some.filter(({ x, y }) => !among.some((other) => Math.hypot(other.x - x, other.y - y) < 2));
  const faults = [
    ...lacking(painted, sent).map(({ x, y }) => `The zone at ${x}, ${y} is not in the request`),
    ...lacking(sent, painted).map(({ x, y }) => `The zone at ${x}, ${y} is not on the map`),
    ...leaves(request, '').flatMap(([path, value]) => (isShown(path, value) ? [] : [`${path} is not shown`])),
  ];
  return { zones: painted.length, faults };
}
