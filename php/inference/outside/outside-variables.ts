// A variable that other files may have set is looked for when it is read, since most includes only declare things.
import type { DeclaringFile, Reflector } from '../../reflection/reflector.js';
import type { Variable } from '../../syntax/ast.js';
import { MIXED, type Type } from '../../types/type.js';
import { probably } from '../../types/union.js';
import type { Flow, Frame } from '../flow.js';
import { withBinding } from '../scope.js';
import { globalType, isDeclaredGlobal } from './globals.js';
import { type IncludeSite, scriptOutline } from './script-outlines.js';
import {
  givenByIncluders,
  namesGivenByIncluders,
  namesSetByIncludes,
  setByIncludes,
  type SharedVariable,
} from './shared-variables.js';

/** A variable that has a value already is sought in this many of the latest included files. */
const MAX_OVERWRITING_FILES = 4;

/** Binds the variable, if other files give it a type. Its scope must be open. */
export function bindFromOutside(flow: Flow, variable: Variable): void {
  const { frame, source, scope } = flow;
  if ((!frame.isScript && !frame.includes) || source.file.template) return;
  const key = `$${variable.name}`;
  const binding = scope.variables.get(key);
  const found = binding ? overwrittenType(flow, variable.name, binding.type) : newlyFoundType(flow, variable);
  if (found)
    flow.scope = withBinding(flow.scope, key, { type: found, isUncertain: binding ? binding.isUncertain : true });
}

/** The variables that other files give to the code at an offset, by names with no `$`. */
export function outsideVariables(
  reflector: Reflector,
  source: DeclaringFile,
  frame: Frame,
  offset: number,
): Map<string, () => SharedVariable | undefined> {
  if (source.file.template) return new Map();
  const sites = sitesOf(reflector, source, frame).filter(({ end }) => end <= offset);
  const given = frame.isScript ? namesGivenByIncluders(reflector, source.path) : [];
  const find = (name: string): SharedVariable | undefined =>
    setByIncludes(reflector, sites, name) ??
    (frame.isScript ? givenByIncluders(reflector, source.path, name) : undefined);
  return new Map([...given, ...namesSetByIncludes(reflector, sites)].map((name) => [name, () => find(name)]));
}

/** The includes that the analysis of a function has passed. */
function sitesOf(reflector: Reflector, source: DeclaringFile, { includes }: Frame): IncludeSite[] {
  return includes ? scriptOutline(reflector, source.path).includes.filter(({ start }) => includes.has(start)) : [];
}

/** A search that has failed is repeated only after another include. */
function newlyFoundType(flow: Flow, variable: Variable): Type | undefined {
  const { frame } = flow;
  const search = `${variable.name} ${frame.includes?.size}`;
  if (frame.failedSearches?.has(search)) return undefined;
  const type = unboundType(flow, variable);
  if (type && (type.kind !== 'mixed' || type.likely)) return type;
  (frame.failedSearches ??= new Set()).add(search);
  return undefined;
}

function unboundType(flow: Flow, variable: Variable): Type | undefined {
  const { reflector, source, frame } = flow;
  const { name } = variable;
  const included = setByIncludes(reflector, sitesOf(reflector, source, frame), name)?.type();
  if (included || !frame.isScript) return included;
  const given = givenByIncluders(reflector, source.path, name)?.type() ?? MIXED;
  if (given.kind !== 'mixed' || given.likely) return given;
  // The script may run inside a function, where the name means something else.
  return isDeclaredGlobal(reflector, name) ? probably(globalType(flow, name, variable)) : undefined;
}

/** After `$config = []; require 'config.php';`. Only an include since the variable last changed can count. */
function overwrittenType(flow: Flow, name: string, before: Type): Type | undefined {
  const { reflector, source, frame, scope } = flow;
  if (!frame.includes || name === 'this') return undefined;
  const key = `$${name}`;
  const isSinceLastChange = ({ start }: IncludeSite): boolean =>
    frame.includes?.get(start)?.variables.get(key) === scope.variables.get(key);
  const sites = sitesOf(reflector, source, frame).filter(isSinceLastChange);
  const set = setByIncludes(reflector, sites, name, MAX_OVERWRITING_FILES);
  return set && (set.isSure ? set.type() : flow.join(before, set.type()));
}
