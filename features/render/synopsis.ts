// One-line descriptions, as text for display. None reads a function's body.
import type { ClassDeclaration, ConstantDeclaration, FunctionDeclaration } from '../../php/reflection/declarations.js';
import type { BoundMember } from '../../php/reflection/member.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { toText } from '../../php/text/bytes.js';
import { printType, SHORT } from '../../php/types/print.js';
import type { Signature, SignatureParameter, Type } from '../../php/types/type.js';
import { mapAlternatives } from '../../php/types/union.js';

const MAX_VALUE_LENGTH = 80;
const MAX_SHOWN_OPTIONS = 4;
const SHORT_VISIBILITY = { public: 'pub', protected: 'pro', private: 'pri' } as const;

/** With short class names: `?Cart`, `list<Item>`. */
export function typeSynopsis(type: Type): string {
  const others = type.kind === 'union' ? type.types.filter(({ kind }) => kind !== 'null') : [];
  const only = others.length === 1 ? others[0] : undefined;
  const isPlain = only && only.kind !== 'intersection' && !(only.kind === 'callable' && only.signature);
  return toText(isPlain ? `?${printType(only, SHORT)}` : printType(type, SHORT));
}

/** A default or a constant's value, from its source text. */
function valueSynopsis(source: string): string {
  if (/^null$/i.test(source)) return 'NULL';
  const text = toText(source.replace(/^'([^'"\\$]*)'$/, '"$1"').replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' '));
  return text.length > MAX_VALUE_LENGTH ? `${[...text].slice(0, MAX_VALUE_LENGTH).join('')}…` : text;
}

/** An array of options may have seventy keys, which would hide the rest of a signature. */
function withFewOptions(type: Type): Type {
  return mapAlternatives(type, (part) =>
    part.kind === 'shape' && part.rest ? { ...part, items: part.items.slice(0, MAX_SHOWN_OPTIONS) } : part,
  );
}

/** `?string $subject = NULL` */
export function parameterSynopsis({ name, type, byRef, variadic, default: value }: SignatureParameter): string {
  const variable = `${byRef ? '&' : ''}${variadic ? '...' : ''}$${toText(name)}`;
  return (type.kind === 'mixed' ? variable : `${typeSynopsis(withFewOptions(type))} ${variable}`) + assigned(value);
}

/** `(int $amount): Weight` */
function signatureSynopsis({ parameters, returns, isReturnUndeclared }: Signature): string {
  return `(${parameters.map(parameterSynopsis).join(', ')})${isReturnUndeclared ? '' : `: ${typeSynopsis(withFewOptions(returns))}`}`;
}

/** `pub add(Item $item): void`, `pub static $count: int` or `UNIT = "g"`, with the receiver's type arguments. */
export function memberSynopsis(reflector: Reflector, bound: BoundMember): string {
  const { member } = bound;
  const text = memberText(reflector, bound);
  if (member.kind === 'constant') return text;
  return `${SHORT_VISIBILITY[member.visibility]} ${member.isStatic ? 'static ' : ''}${text}`;
}

/** The same with no modifiers. */
export function memberText({ memberTypes }: Reflector, bound: BoundMember): string {
  const { member } = bound;
  const name = toText(member.name);
  if (member.kind === 'method') return name + signatureSynopsis(memberTypes.signature({ ...bound, member }));
  if (member.kind === 'constant') return name + assigned(member.declaration?.value);
  const declared = memberTypes.declaredValueType(member);
  return declared ? `$${name}: ${typeSynopsis(memberTypes.bind(declared, bound))}` : `$${name}`;
}

/** `Depot\kilograms(int $amount): Weight` */
export function functionSynopsis(reflector: Reflector, declaration: FunctionDeclaration): string {
  return toText(declaration.name) + signatureSynopsis(reflector.declaredSignature(declaration).signature);
}

/** `Depot\LIMIT = 10` */
export function constantSynopsis({ name, value }: ConstantDeclaration): string {
  return toText(name) + assigned(value);
}

/** `enum Depot\Status` */
export function classSynopsis({ kind, name }: ClassDeclaration): string {
  return `${kind} ${displayedClassName(name)}`;
}

/** Without what tells one anonymous class from another. */
export function displayedClassName(fqn: string): string {
  return toText(fqn.replace(/^(class@anonymous):[^]*/, '$1'));
}

function assigned(value: string | undefined): string {
  return value === undefined ? '' : ` = ${valueSynopsis(value)}`;
}
