// Stores a value in a variable, a property, an item of an array or the parts of `[$a, $b]`.
import type { Syntax } from '../../../daemon/api/index.js';
import { classNamedBy, memberNamedBy, propertyOf, staticPropertyKey } from './classes.js';
import type { Run } from './run.js';
import { ArrayBuilder, arrayIn, type Frame, isKind, itemAt, keyOf, usual, type Written } from './values.js';

export function assign(run: Run, target: Syntax.Node, written: Written, frame: Frame): void {
  const { value } = written;
  switch (target.kind) {
    case 'Variable':
      return run.write(frame.variables, target.name, value);
    case 'PropertyFetch': {
      const [object, name] = [run.evaluate(target.object, frame), memberNamedBy(run, target.name, frame)];
      if (!isKind(object, 'object') || name === undefined) return;
      // Reading it first stores its default, to which a branch that is not taken goes back.
      propertyOf(run, object, name);
      return run.write(object.properties, name, value);
    }
    case 'StaticPropertyFetch': {
      const owner = classNamedBy(run, target.class, frame).class;
      if (owner && target.name.kind === 'Identifier')
        run.write(run.staticProperties, staticPropertyKey(run, owner, target.name.name), value);
      return;
    }
    case 'OffsetAccess':
      return assignItem(run, target, written, frame);
    case 'ArrayLiteral':
      for (const [index, item] of target.items.entries()) {
        const key = item.key ? run.evaluate(item.key, frame) : index;
        if (item.value) assign(run, item.value, { value: itemAt(value, key) }, frame);
      }
  }
}

function assignItem(run: Run, { target, offset }: Syntax.OffsetAccess, item: Written, frame: Frame): void {
  const container = usual(run.evaluate(target, frame));
  if (isKind(container, 'stand-in') || isKind(container, 'object')) return;
  if (!run.spend((arrayIn(container)?.items.size ?? 0) / 10)) return;
  const array = new ArrayBuilder();
  if (container !== null) array.unpack(container, { keepsKeys: true });
  if (offset) array.set(keyOf(run.evaluate(offset, frame)), item);
  else array.append(item);
  assign(run, target, { value: array.build() }, frame);
}
