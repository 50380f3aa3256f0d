// Reading and writing a job request by the paths that the API uses in its errors, such as fleet[1].home.lat.

const keysOf = (path) => path.match(/[^.[\]]+/g);

export const get = (request, path) => keysOf(path).reduce((value, key) => value?.[key], request);

/** Setting undefined removes the field, and any object that this leaves empty, unless it is a member of a list. */
export function set(object, path, value) {
  const [key, ...rest] = keysOf(path);
  if (rest.length > 0) {
    const inner = object[key] ?? {};
    set(inner, rest.join('.'), value);
    value = Object.keys(inner).length > 0 || Array.isArray(object) ? inner : undefined;
  }
  if (value === undefined) delete object[key];
  else object[key] = value;
}

export const isOnGlobe = ({ area }) => (area.type === 'grid' ? Boolean(area.georeference) : area.crs !== 'local');

export const isFlown = ({ area }) => area.type !== 'grid' || Boolean(area.georeference);

/** Whether the cost that Furrow minimises is seconds of flight and nothing else. */
export const costIsTime = (request) => isFlown(request) && !request.costs && request.coverage?.mode !== 'penalty';

/** The request without what its coverage mode does not use, which the page keeps for switching back. */
export function submittable(request) {
  const { mode = 'full', zones, required, penalties, valueMap: map, budget, ...rest } = request.coverage ?? {};
  const valueMap = (name) => (map?.id ? { id: map.id, ...(name && { [name]: map[name] }) } : undefined);
  const coverage = {
    subset: {
      mode,
      required,
      zones: zones?.map(({ geometry }) => ({ geometry })),
      penalties: map?.id && penalties,
      valueMap: valueMap('threshold'),
    },
    penalty: { ...rest, mode, zones, required, penalties, valueMap: valueMap('penaltyPerUnit') },
    budget: { ...rest, mode, zones, penalties, budget, valueMap: valueMap() },
  }[mode];
  return { ...request, coverage };
}
