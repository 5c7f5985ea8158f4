// Plays a model in a migration, for `Schema::create((new Post)->getTable(), …)` and `foreignIdFor(new Post)`.
import { skipCall } from '../dry-run/calls.js';
import type { Run } from '../dry-run/run.js';
import { isKind, type StandIn, standIn, textOf, type Value } from '../dry-run/values.js';
import { type ModelTable, tableOfModelNamed } from './table-of-model.js';

const classNames = new WeakMap<StandIn, string>();

export function modelStandIn(run: Run, className: string): StandIn {
  const played: StandIn = standIn((call) => {
    const table = (): ModelTable | undefined => tableOfModelNamed(run.reflector, className);
    switch (call.name) {
      case '__construct':
      case 'make':
        return played;
      case 'gettable':
        return table()?.name;
      case 'getkeyname':
        return table()?.keyName;
      case 'getconnectionname':
        return table()?.connection ?? null;
      case 'getforeignkey':
        return table()?.foreignKey;
      default:
        return skipCall(run, call);
    }
  });
  classNames.set(played, className);
  return played;
}

/** Of a model or of its class's name. */
export function modelNamedBy(value: Value): string | undefined {
  return isKind(value, 'stand-in') ? classNames.get(value) : textOf(value)?.replace(/^\\/, '');
}
