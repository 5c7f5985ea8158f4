// What filters and functions give. Twig's own pass their input's items on, which their PHP signatures do not say.
import {
  type AnalysedCall,
  ARRAY_KEY,
  arrayOf,
  type CallArgument,
  classType,
  type ClosureContext,
  listOf,
  MIXED,
  probably,
  type Reflector,
  STRING,
  stringValue,
  type Type,
  union,
  withoutNull,
} from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { type CallableKind, findCallable } from '../callables.js';
import { attributeType, entryPart } from './attribute-types.js';
import { candidatesOf } from './attributes.js';

interface Use {
  readonly call: AnalysedCall;
  readonly reflector: Reflector;
  /** A filter's input is the first. */
  readonly args: readonly CallArgument[];
}

const typeAt = ({ args }: Use, position: number): Type => args[position]?.type ?? MIXED;
const itemAt = (use: Use, position = 0): Type => entryPart(use.reflector, typeAt(use, position), 'value');
const isText = (use: Use): boolean => typeAt(use, 0).kind === 'string';

function enumNamed(use: Use): Type {
  const name = stringValue(typeAt(use, 0))?.replace(/^\\/, '');
  return name && use.reflector.findClass(name) ? classType(name) : MIXED;
}

export function sameItems(reflector: Reflector, input: Type): Type {
  return input.kind === 'string' ? STRING : arrayOf(ARRAY_KEY, entryPart(reflector, input, 'value'));
}

const FILTERS = byWords<(use: Use) => Type>({
  'first last find': (use) => (isText(use) ? STRING : itemAt(use)),
  'filter sort reverse slice shuffle': (use) => sameItems(use.reflector, typeAt(use, 0)),
  merge: (use) => mergedType(use),
  batch: (use) => listOf(arrayOf(ARRAY_KEY, itemAt(use))),
  keys: (use) => listOf(entryPart(use.reflector, typeAt(use, 0), 'key')),
  map: (use) => arrayOf(ARRAY_KEY, use.args[1] ? use.call.resultOf(use.args[1], [itemAt(use)]) : MIXED),
  raw: (use) => typeAt(use, 0),
  default: (use) => union(withoutNull(typeAt(use, 0)), use.args[1]?.type ?? STRING),
});

const FUNCTIONS = byWords<(use: Use) => Type>({
  enum: enumNamed,
  enum_cases: (use) => listOf(enumNamed(use)),
  'random cycle': (use) => itemAt(use),
  attribute: ({ call, reflector, args }) => attributeType(call, reflector, args),
  constant(use) {
    const [owner = '', name = ''] = stringValue(typeAt(use, 0))?.replace(/^\\/, '').split('::') ?? [];
    const [constant] = name ? use.reflector.findMembers(classType(owner), 'constant', name) : [];
    return constant ? use.reflector.memberTypes.valueType(constant) : MIXED;
  },
});

/** Two mappings keep their keys, as in `include('row.twig', options|merge({post}))`. */
function mergedType(use: Use): Type {
  const [first, second] = [typeAt(use, 0), typeAt(use, 1)];
  const isMapping = second.kind === 'shape' && second.items.some(({ key }) => typeof key === 'string');
  if (!isMapping)
    return arrayOf(
      ARRAY_KEY,
      union(first.kind === 'shape' && !first.items[0] ? itemAt(use, 1) : itemAt(use), itemAt(use, 1)),
    );
  const isReplaced = (key: string | number): boolean => second.items.some((item) => item.key === key);
  if (first.kind !== 'shape') return { ...second, rest: { key: ARRAY_KEY, value: MIXED } };
  return { ...first, items: [...first.items.filter(({ key }) => !isReplaced(key)), ...second.items] };
}

export function callableType(use: Use, kind: CallableKind, name: string): Type {
  const builtIn = (kind === 'Filter' ? FILTERS : FUNCTIONS).get(name);
  if (builtIn) return builtIn(use);
  const { call, reflector, args } = use;
  const { target, hiddenArguments = 0 } = findCallable(reflector, kind, name) ?? {};
  if (!target) return MIXED;
  if (!target.class) {
    const declaration = reflector.findFunction(target.name);
    const signature = declaration && reflector.declaredSignature(declaration).signature;
    return signature?.templates.length === 0 && signature.returns.kind !== 'derived' ? signature.returns : MIXED;
  }
  const [method] = reflector.findMembers(classType(target.class), 'method', target.name);
  const hidden = args
    .slice(0, 1)
    .flatMap((first) => Array.from({ length: hiddenArguments }, () => ({ ...first, type: MIXED })));
  const result = method ? call.resultOfMethod(method, [...hidden, ...args.filter(({ label }) => !label)]) : MIXED;
  return result.kind === 'never' || result.kind === 'void' ? MIXED : result;
}

/** For the arrow function in `posts|filter(post => post.isPublished)`. */
export function arrowContext(reflector: Reflector, filter: string, input: Type): ClosureContext | undefined {
  const [key, item] = [entryPart(reflector, input, 'key'), entryPart(reflector, input, 'value')];
  if (filter === 'sort') return { parameters: [item, item] };
  if (filter === 'reduce') return { parameters: [MIXED, item, key] };
  if (/^(?:filter|map|find)$/.test(filter)) return { parameters: [item, key] };
  return candidatesOf(item).types.length > 0 ? { parameters: [probably(item)] } : undefined;
}
