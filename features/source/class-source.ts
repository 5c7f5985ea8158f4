// From a reflected class back to its syntax. Each of these may parse its file.
import type { ReflectedMethod } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { DeclaringFile, Reflector } from '../../php/reflection/reflector.js';
import type {
  Attribute,
  AttributeGroup,
  ClassLike,
  Expression,
  FunctionLike,
  Method,
  Node,
} from '../../php/syntax/ast.js';
import { pathAt, walk } from '../../php/syntax/walk.js';
import { literalOf, type Literal } from './literals.js';

export interface SourceNode<Kind extends Node> {
  readonly source: DeclaringFile;
  readonly node: Kind;
}

export function classNodeOf(reflector: Reflector, { declaration }: ReflectedClass): SourceNode<ClassLike> | undefined {
  const source = declaration.extension === undefined ? reflector.declaringFile(declaration.path) : undefined;
  const node = source && pathAt(source.file, declaration.offset + 1).findLast((one) => one.kind === 'ClassLike');
  return node && { source, node };
}

export function methodNodeOf(
  reflector: Reflector,
  method: ReflectedMethod | undefined,
): SourceNode<Method> | undefined {
  const owner = method?.declaration && classNodeOf(reflector, method.owner);
  const node = owner?.node.members.find(
    (one) => one.kind === 'Method' && one.name.start === method?.declaration?.offset,
  );
  return owner && node?.kind === 'Method' ? { source: owner.source, node } : undefined;
}

/** The initial value of a property, in the class itself or the nearest ancestor that declares it. */
export function propertyDefaultOf(reflector: Reflector, reflected: ReflectedClass, name: string): Literal {
  const { owner, declaration } = reflector.members.findWritten(reflected, name) ?? {};
  if (!owner || !declaration || declaration.default === '[]' || declaration.default === 'null') return undefined;
  const items = classNodeOf(reflector, owner)?.node.members.flatMap((one) =>
    one.kind === 'PropertyGroup' ? one.items : [],
  );
  return literalOf(items?.find((item) => item.name.name === name)?.default, { reflector, class: owner });
}

/** What a function's own `return` statements give. */
export function returnedBy({ body }: FunctionLike): Expression[] {
  if (body?.kind !== 'Block') return body ? [body] : [];
  const values: Expression[] = [];
  walk(body, (node) => {
    if (node.kind === 'Return' && node.value) values.push(node.value);
    return !('parameters' in node) && node.kind !== 'ClassLike';
  });
  return values;
}

/** Those whose full name matches. */
export function attributesOf(
  node: { readonly attributes: readonly AttributeGroup[] } | undefined,
  name: RegExp,
): Attribute[] {
  return (node?.attributes ?? []).flatMap(({ attributes }) => attributes).filter((one) => name.test(one.name.resolved));
}
