// The parameters that config passes values to by name: `arguments: { $sender: desk }`, and the keys of `bind`.
import {
  methodNodeOf,
  type NamedThing,
  type NameKind,
  type NameUse,
  walk,
  WORD_END,
} from '../../../../daemon/api/index.js';
import type { ServiceContainer } from '../container.js';
import { configNodeOf } from './config-node.js';
import { Owners } from './owners.js';

/** A name such as `$debug` is in many files, each of which is parsed. */
const MAX_FILES = 30;

export function argumentKind(container: ServiceContainer): NameKind {
  const owners = new Owners(container);

  function things(use: NameUse): NamedThing[] {
    const method = owners.methodOfArgument(use);
    const found = methodNodeOf(use.reflector, method);
    if (!found) return [];
    const { path, file } = found.source;
    return found.node.parameters.map(({ variable, type }) => ({
      name: `$${variable.name}`,
      description: type && file.source.slice(type.start, type.end),
      locations: [{ path, offset: variable.start }],
      parameterOf: method,
      // A binding also serves the service's other methods.
      isGuess: isBinding(use),
    }));
  }

  return {
    id: 'symfony.argument',
    label: 'argument',
    isLinked: false,
    isActive: container.isUsed,
    // In `bind`, a type may stand before it.
    split: (value) => [{ start: Math.max(0, value.indexOf('$')), end: value.length }],
    things,
    find(use) {
      const own = things(use).filter(({ name }) => name === use.name);
      return own.length === 0 && isBinding(use) ? boundParameters(use) : own;
    },
  };
}

function isBinding(use: NameUse): boolean {
  return configNodeOf(use)?.parent?.name === 'bind' || use.place.method === 'bind';
}

/** Under `_defaults`, a binding serves every constructor and action that has a parameter of its name. */
function boundParameters({ name, reflector }: NameUse): NamedThing[] {
  const bare = /^\$(\w+)$/.exec(name)?.[1];
  if (bare === undefined) return [];
  const thing = {
    name,
    isGuess: true,
    get locations() {
      const paths = reflector.ownFilesMatching(
        bare,
        new RegExp(String.raw`\w \$${bare}${WORD_END}|[(,]\s*\$${bare}${WORD_END}`),
      );
      const found: { path: string; offset: number; isOfConstructor: boolean }[] = [];
      for (const path of paths.filter((candidate) => candidate.endsWith('.php')).slice(0, MAX_FILES)) {
        const file = reflector.declaringFile(path)?.file;
        if (!file) continue;
        walk(file, (node) => {
          if (node.kind !== 'Method') return true;
          const offset = node.parameters.find(({ variable }) => variable.name === bare)?.variable.start;
          if (offset !== undefined) found.push({ path, offset, isOfConstructor: node.name.name === '__construct' });
          return false;
        });
      }
      const ofConstructors = found.filter(({ isOfConstructor }) => isOfConstructor);
      return (ofConstructors.length > 0 ? ofConstructors : found).map(({ path, offset }) => ({ path, offset }));
    },
  };
  return [thing];
}
