// The parameters and return type of an extracted function. A native type is written only where PHP guarantees it, as
// any other could convert or reject a value. What is only inferred goes in the docblock: `@param int $id`.
import { knownType } from '../../../php/inference/scope.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { containsType, extentOf } from '../../../php/types/transform.js';
import { ARRAY, MIXED, type Type, VOID } from '../../../php/types/type.js';
import type { MethodPrototype } from '../code/prototypes.js';
import { docTypeFor, nativeTypeFor, type TypeSpelling } from '../code/type-text.js';
import { isFunctionLike } from '../meaning/nodes.js';
import type { DataFlow } from './data-flow.js';
import type { JumpPlan } from './jumps.js';
import { type Piece, stepAtEnd } from './piece.js';

/** A type with more parts than this is left out of the docblock, where it would be hard to read. */
const MAX_DOCUMENTED_SIZE = 8;

type Signature = Pick<MethodPrototype, 'parameters' | 'returnType' | 'docTags'>;

interface KnownType {
  readonly guaranteed: Type;
  readonly inferred?: Type;
}

function isWorthDocumenting(inferred: Type | undefined, native: string | undefined): inferred is Type {
  const isUnwritable = ({ kind }: Type): boolean => ['mixed', 'never', 'void', 'template', 'derived'].includes(kind);
  if (!inferred || containsType(inferred, isUnwritable) || extentOf(inferred).size > MAX_DOCUMENTED_SIZE) return false;
  return native === undefined ? inferred.kind !== 'null' : native === 'array' && inferred.kind === 'array';
}

function resultOf(piece: Piece, { outputs }: DataFlow, jumps: JumpPlan | undefined): KnownType {
  const { body, effects, statements, roots, range } = piece;
  const { types } = body.analysis;
  const [expression] = statements.length === 0 ? roots : [];
  if (expression) return { guaranteed: effects.types.of(expression), inferred: types.typeOf(expression) };
  if (typeof jumps?.returns === 'object') return { guaranteed: jumps.returns };
  const [output, another] = outputs;
  if (output === undefined || another !== undefined) return { guaranteed: output === undefined ? VOID : ARRAY };
  const end = stepAtEnd(piece);
  const holder = piece.path.at(-2);
  const isFollowed = holder !== undefined && 'statements' in holder && range.end + 1 < holder.end;
  return {
    guaranteed: end ? effects.types.ofVariable(output, end) : MIXED,
    inferred: isFollowed ? knownType(types.scopeAt(range.end + 1), `$${output}`) : undefined,
  };
}

/** The old function's return type converts a result just as it did before. */
function declaredReturnType({ body: { scope, analysis } }: Piece): string | undefined {
  const type = isFunctionLike(scope) && !scope.isGenerator ? scope.returnType : undefined;
  return type && textOf(analysis.document.file, type);
}

export function signatureOf(
  piece: Piece,
  flow: DataFlow,
  jumps: JumpPlan | undefined,
  spelling: TypeSpelling,
): Signature {
  const { body, effects, entry } = piece;
  const inferredBefore = body.analysis.types.scopeBefore(entry.node);
  const docTags: string[] = [];
  const parameters = flow.inputs.map(({ name, byReference }) => {
    if (byReference) return { name, byReference };
    const type = nativeTypeFor(effects.types.ofVariable(name, entry), 'parameter', spelling);
    const inferred = knownType(inferredBefore, `$${name}`);
    if (isWorthDocumenting(inferred, type)) docTags.push(`@param ${docTypeFor(inferred, spelling)} $${name}`);
    return { name, type };
  });
  if (jumps?.returns === 'as-declared') return { parameters, returnType: declaredReturnType(piece), docTags };

  const { guaranteed, inferred } = resultOf(piece, flow, jumps);
  const returnType = guaranteed.kind === 'never' ? undefined : nativeTypeFor(guaranteed, 'return', spelling);
  if (isWorthDocumenting(inferred, returnType)) docTags.push(`@return ${docTypeFor(inferred, spelling)}`);
  return { parameters, returnType, docTags };
}
