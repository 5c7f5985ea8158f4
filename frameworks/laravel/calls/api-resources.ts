// What an API resource's conditional values are: `whenLoaded('posts')` is the relation's value, or a `MissingValue`.
import type { Type } from '../../../daemon/api/index.js';
import { classType, INT, MIXED, nullable, union, withoutNull } from '../../../daemon/api/index.js';
import { wrappedBy } from '../eloquent/resources.js';
import { illuminate } from '../names.js';
import type { Call } from './call.js';
import { closures, results } from './rules.js';
import { valueAt } from './values.js';

const RESOURCES = 'Http/Resources/Json/JsonResource';
const MISSING = classType(illuminate('Http/Resources/MissingValue'));

function propertyNamed(call: Call): Type {
  const resource = call.object && call.reflector.findClass(call.object.name);
  const wrapped = resource && wrappedBy(call.reflector, resource);
  return wrapped ? valueAt(call.reflector, wrapped, call.text(0)) : MIXED;
}

function defaultAt(call: Call, position: number): Type {
  return call.given(position) ? call.valueOf(position) : MISSING;
}

export const RESOURCE_RESULTS = results(RESOURCES, {
  'when unless': (call) => union(call.valueOf(1), defaultAt(call, 2)),
  whenNotNull: (call) => union(withoutNull(call.argument(0) ?? MIXED), defaultAt(call, 1)),
  'whenLoaded whenHas whenAppended': (call) => {
    const own = propertyNamed(call);
    const mayBeNull = call.name === 'whenloaded' && withoutNull(own) !== own;
    const given = mayBeNull ? nullable(call.valueOf(1)) : call.valueOf(1);
    return union(call.given(1) ? given : own, defaultAt(call, 2));
  },
  whenCounted: (call) => union(call.given(1) ? call.valueOf(1) : INT, defaultAt(call, 2)),
});

export const RESOURCE_CLOSURES = closures(RESOURCES, {
  'whenLoaded whenHas': (call, { position }) => (position === 1 ? [withoutNull(propertyNamed(call))] : undefined),
});
