// Reads the fields that validation rules name: `title` in `$request->validate(['title' => 'required'])`.
import { isDeepStrictEqual } from 'node:util';
import {
  argumentOf,
  calledName,
  derived,
  methodNodeOf,
  type NamedThing,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { isFrameworks } from '../names.js';
import { locationOf } from './setup-calls.js';

/** By a word that the index can look up, the text that shows a file to have rules. */
const SIGNS_OF_RULES = Object.entries({
  rules: /function\s+rules\b|\$rules\s*=/,
  validate: /validate\s*\(/,
  validateWithBag: /validateWithBag\s*\(/,
  validator: /Validator::make\s*\(|validator\s*\(/,
});

/** Those of its `rules()`, and of its parent's if it calls that. */
export const fieldsOfRequest = derived(
  (reflector, request: ReflectedClass): readonly NamedThing[] => {
    const declared = reflector.members.find(request, 'method', 'rules');
    const method = declared && !isFrameworks(declared.owner) ? methodNodeOf(reflector, declared) : undefined;
    if (!declared || !method) return [];
    const { node, source } = method;
    const { parent } = declared.host;
    const callsParent = source.file.source.slice(node.start, node.end).includes('parent::rules');
    return [...fieldsIn(node, source), ...(parent && callsParent ? fieldsOfRequest(reflector, parent) : [])];
  },
  { fallback: [] },
) as (reflector: Reflector, request: ReflectedClass) => readonly NamedThing[];

/** Those of all the application's own rules. With a name, only the files that may have it are read. */
export function fieldsOfApplication(config: Config, reflector: Reflector, name?: string): NamedThing[] {
  const paths = new Set(SIGNS_OF_RULES.flatMap(([word, sign]) => reflector.ownFilesMatching(word, sign)));
  const candidates =
    name === undefined ? [...paths] : reflector.filesMentioning(name).filter((path) => paths.has(path));
  return candidates.toSorted().flatMap((path) => fieldsOfFile(reflector, path));
}

const fieldsOfFile = derived(
  (reflector, path: string): readonly NamedThing[] => {
    const source = reflector.declaringFile(path);
    if (!source) return [];
    const fields: NamedThing[] = [];
    walk(source.file, (node) => {
      const mayHaveRules = 'parameters' in node || (node.kind === 'PropertyItem' && node.name.name === 'rules');
      if (mayHaveRules) fields.push(...fieldsIn(node, source));
      return !mayHaveRules;
    });
    return fields;
  },
  { fallback: [], isSame: isDeepStrictEqual },
);

export function fieldsIn(code: Syntax.Node, { path, file }: { path: string; file: Syntax.SourceFile }): NamedThing[] {
  const fields: NamedThing[] = [];
  const add = (key: Syntax.Node | undefined, rules: Syntax.Node | undefined): void => {
    if (key?.kind !== 'StringLiteral' || !rules) return;
    const description = file.source.slice(rules.start, rules.end).replace(/[ \t\r\n]+/g, ' ');
    fields.push({ name: key.value, description, locations: [locationOf(path, key)] });
  };
  const addKeysOf = (array: Syntax.Node | undefined): void => {
    if (!array) return;
    walk(array, (node) => {
      if (node.kind === 'ArrayItem') add(node.key, node.value);
      return node.kind !== 'ArrayItem' || node.spread;
    });
  };
  const isRulesMethod = code.kind === 'Method' && code.name.name === 'rules';
  const isRules = (node: Syntax.Node): boolean => node.kind === 'Variable' && (isRulesMethod || node.name === 'rules');
  if (isRulesMethod) returnedBy(code).forEach(addKeysOf);
  if (code.kind === 'PropertyItem') addKeysOf(code.default);
  walk(code, (node) => {
    addKeysOf(rulesArgumentOf(node));
    if (node.kind !== 'Assignment' && node.kind !== 'CompoundAssignment') return;
    if (isRules(node.target)) addKeysOf(node.value);
    else if (node.target.kind === 'OffsetAccess' && isRules(node.target.target)) add(node.target.offset, node.value);
  });
  return fields;
}

/** By the call's name alone, as this is within a method that is known to ask a request for a field. */
function rulesArgumentOf(node: Syntax.Node): Syntax.Node | undefined {
  if (node.kind !== 'FunctionCall' && node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return undefined;
  const name = calledName(node);
  const isOnValidator =
    node.kind === 'StaticCall' && node.class.kind === 'Name' && /Validator$/.test(node.class.resolved);
  if (isOnValidator || name === 'validator') return argumentOf(node, 1, 'rules');
  const isValidation = name === 'validate' || name === 'validatewithbag';
  return isValidation ? node.arguments.items.find(({ value }) => value.kind === 'ArrayLiteral')?.value : undefined;
}
