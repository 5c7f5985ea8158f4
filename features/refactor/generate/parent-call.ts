// The body of an override that changes nothing: `return parent::add($item, ...$tags);`.
import type { ReflectedMethod } from '../../../php/reflection/member.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { ownNodes } from '../code/classes.js';
import type { MethodPrototype } from '../code/prototypes.js';
import { forwardedArguments } from '../code/signatures.js';

const HAS_NO_RESULT = /^__(?:construct|destruct|clone)$/i;
const READS_ARGUMENTS = /^func_(?:get_args?|num_args)$/;

/** Its lines. An abstract method has nothing to call. */
export function parentCall(analysis: Analysis, method: ReflectedMethod, signature: MethodPrototype): string[] {
  if (method.declaration?.isAbstract === true || method.owner.isInterface) return [];
  const call = `parent::${method.name}(${argumentsFor(analysis, method, signature)});`;
  const hasResult = !HAS_NO_RESULT.test(method.name) && !/^(?:void|never)$/.test(signature.returnType ?? '');
  return [hasResult ? `return ${call}` : call];
}

/** A parent that counts its arguments must get just those that were given, which may be more or fewer than it names. */
function argumentsFor(analysis: Analysis, method: ReflectedMethod, { parameters }: MethodPrototype): string {
  const named = forwardedArguments(parameters);
  if (!readsItsArguments(analysis, method)) return named;
  // func_get_args() gives copies, so references are passed by name.
  const referenceCount = parameters.findLastIndex(({ byReference }) => byReference) + 1;
  if (referenceCount === 0) return '...func_get_args()';
  if (parameters[referenceCount - 1]?.isVariadic) return named;
  return `${forwardedArguments(parameters.slice(0, referenceCount))}, ...array_slice(func_get_args(), ${referenceCount})`;
}

function readsItsArguments({ types }: Analysis, { owner, path, offset }: ReflectedMethod): boolean {
  const file = owner.declaration.extension === undefined ? types.reflector.declaringFile(path)?.file : undefined;
  const code = file && pathAt(file, offset).findLast((node) => node.kind === 'Method');
  return code !== undefined && ownNodes(code).some((node) => READS_ARGUMENTS.test(calledFunction(node) ?? ''));
}
