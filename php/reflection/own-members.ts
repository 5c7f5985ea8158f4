// The members that stand in a class's own text: its code, and the `@method` and `@property` tags of its docblock.
import type { MemberDeclaration } from './declarations.js';
import { docblockOf, tagsOf } from './docblocks.js';
import { memberKey, type MemberKind, type ProvidedMember, type ReflectedMember } from './member.js';
import { type ReflectedClass } from './reflected-class.js';

export type MembersByKey = Record<MemberKind, Map<string, ReflectedMember>>;

export function noMembers(): MembersByKey {
  return { method: new Map(), property: new Map(), constant: new Map() };
}

export function writtenMembers(owner: ReflectedClass): MembersByKey {
  const members = noMembers();
  const { path, methods, properties, constants, doc } = owner.declaration;
  const add = (kind: MemberKind, written: Written): void => {
    const { name, visibility, isStatic, offset, declaration, tag } = written;
    const member = { kind, name, visibility, isStatic, owner, host: owner, path, offset, declaration, tag };
    members[kind].set(memberKey(kind, name), member as ReflectedMember);
  };
  const addDeclared = (kind: MemberKind, declaration: MemberDeclaration): void => {
    const { name, visibility, offset, isStatic = kind === 'constant' } = declaration;
    if (name === '' || members[kind].has(memberKey(kind, name))) return;
    add(kind, { name, visibility, isStatic, offset, declaration });
  };
  for (const method of methods) addDeclared('method', method);
  for (const property of properties) addDeclared('property', property);
  for (const constant of constants) addDeclared('constant', constant);
  if (!doc || !/method|property/.test(doc)) return members;

  for (const tag of tagsOf(docblockOf(owner.declaration), 'method', 'property', 'property-read', 'property-write')) {
    const kind = tag.kind === 'method' ? 'method' : 'property';
    const word = tag.kind === 'method' ? tag.name : tag.variable;
    if (!word) continue;
    const real = members[kind].get(memberKey(kind, word.name));
    // A tag for a hidden member of the same name describes the magic that exposes it.
    if (real && (real.tag || real.visibility === 'public')) continue;
    const isStatic = tag.kind === 'method' && tag.isStatic;
    const offset = real?.offset ?? word.start;
    add(kind, { name: word.name, visibility: 'public', isStatic, offset, declaration: real?.declaration, tag });
  }
  return members;
}

type Written = Pick<ReflectedMember, 'name' | 'visibility' | 'isStatic' | 'offset' | 'declaration' | 'tag'>;

export function providedMember(owner: ReflectedClass, provided: ProvidedMember): ReflectedMember {
  const { kind, name, isStatic = kind === 'constant', location } = provided;
  const { path, offset } = location ?? owner.declaration;
  return { kind, name, visibility: 'public', isStatic, owner, host: owner, path, offset, provided };
}
