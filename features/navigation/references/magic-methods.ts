// Whether a magic method can pass an access on to another object, as a proxy's does. A model's `__get` only reads its
// own attributes, and a base controller's `__call` only throws.
import type { ProjectView } from '../../../index-store/project-view.js';
import type { FileTypes } from '../../../php/inference/file-types.js';
import type { ReflectedMethod } from '../../../php/reflection/member.js';
import { pathAt } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { sinksOfFirstParameter, type Sink } from '../../symbols/value-flow.js';

/** A search asks about the same few methods again and again. */
const answers = new WeakMap<ProjectView, Map<ReflectedMethod, boolean>>();

export function mayPassOn({ view, types }: Analysis, magic: ReflectedMethod): boolean {
  const known = answers.get(view) ?? new Map<ReflectedMethod, boolean>();
  answers.set(view, known);
  const answer = known.get(magic) ?? readsAsProxy(magic.declaration && types.inFile(magic.path), magic);
  known.set(magic, answer);
  return answer;
}

function readsAsProxy(types: FileTypes | undefined, { offset, name }: ReflectedMethod): boolean {
  const method = types && pathAt(types.document.file, offset).findLast((node) => node.kind === 'Method');
  if (!types || !method?.body) return true;
  if (!/^__[gs]et$/i.test(name)) {
    const [first] = method.body.statements;
    return first?.kind !== 'ExpressionStatement' || first.expression.kind !== 'Throw';
  }
  return sinksOfFirstParameter(types, offset).some(isPropertyOfOther);
}

function isPropertyOfOther({ path }: Sink): boolean {
  const [user, call] = [path.at(-2), path.at(-4)];
  if (user?.kind === 'PropertyFetch') return user.object.kind !== 'Variable' || user.object.name !== 'this';
  return (
    call?.kind === 'MethodCall' &&
    call.name.kind === 'Identifier' &&
    /^(?:__[gs]et|getProperty|getValue)$/.test(call.name.name)
  );
}
