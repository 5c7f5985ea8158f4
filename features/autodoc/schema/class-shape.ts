// How PHP itself serialises an instance, with what its docblocks add.
import type { Docblock } from '../../../php/phpdoc/ast.js';
import { docblockOf, tagsOf } from '../../../php/reflection/docblocks.js';
import type { BoundMember, ReflectedProperty } from '../../../php/reflection/member.js';
import { notesOf, paragraphs, tagTexts } from '../../../php/reflection/notes.js';
import { ownConstructor } from '../../../php/reflection/own-constructor.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import {
  classType,
  listOf,
  MIXED,
  STRING,
  type ItemNotes,
  type ShapeItem,
  type Type,
} from '../../../php/types/type.js';
import { withSchema } from '../carriers.js';
import { resolvedType } from '../doc-types.js';
import type { ClassSubject } from '../extension.js';

export const DATE_TIME = withSchema(STRING, { format: 'date-time' });

/** `serialise` reads its `jsonSerialize()`. */
export function plainTypeOf(subject: ClassSubject, reflector: Reflector, serialise: () => Type): Type {
  const { class: reflected, type } = subject;
  if (reflected.caseNames) return type;
  if (reflected.isA('DateTimeInterface')) return DATE_TIME;
  if (reflected.isA('JsonSerializable')) return serialise();
  if (reflected.name === 'Generator') return listOf(type.args[1] ?? MIXED);
  if (reflected.isA('Stringable')) return STRING;
  if (reflected.name === 'Closure' || (reflected.isInterface && reflected.isA('UnitEnum'))) return MIXED;
  const declared = reflector.members
    .all(reflected, 'property')
    .filter((member) => member.declaration && member.visibility === 'public' && !member.isStatic)
    .map((member) => propertyItem({ member, through: type, receiver: type }, reflector));
  const items = new Map([...declared, ...taggedProperties(subject, reflector)].map((item) => [item.key, item]));
  return { kind: 'object', properties: withPropertyNotes([...items.values()], reflected) };
}

/** A promoted property may be described by its `@param`. */
export function propertyNotes({ declaration, owner, name }: ReflectedProperty): ItemNotes {
  const notes = declaration?.doc ? notesOf(docblockOf(declaration)) : {};
  const constructor = declaration?.isPromoted ? ownConstructor(owner.declaration) : undefined;
  const tag = constructor && tagsOf(docblockOf(constructor), 'param').find(({ variable }) => variable?.name === name);
  return tag?.description ? { ...notes, description: notes.description ?? tag.description } : notes;
}

function propertyItem(bound: BoundMember<ReflectedProperty>, reflector: Reflector): ShapeItem {
  return {
    ...propertyNotes(bound.member),
    key: bound.member.name,
    type: reflector.memberTypes.valueType(bound),
    optional: false,
  };
}

function docblocksOf(reflected: ReflectedClass): [ReflectedClass, Docblock][] {
  return [...reflected.lineage]
    .filter(({ declaration }) => declaration.doc?.includes('@property'))
    .map((one) => [one, docblockOf(one.declaration)]);
}

/** By `@property`, on the class and its ancestors. The nearest comes last. */
export function taggedProperties({ class: reflected, type }: ClassSubject, reflector: Reflector): ShapeItem[] {
  return docblocksOf(reflected)
    .toReversed()
    .flatMap(([owner, docblock]) => {
      const args = reflector.asAncestor(type, owner.name)?.args ?? [];
      const bound = (written: Type): Type => owner.instantiate(classType('', [written]), args).args[0] ?? written;
      return tagsOf(docblock, 'property', 'property-read').flatMap(({ variable, type: written, description }) =>
        variable
          ? {
              key: variable.name,
              type: written ? bound(resolvedType(written, owner.docContext, reflector)) : MIXED,
              optional: true,
              description: description || undefined,
            }
          : [],
      );
    });
}

/** With what `@property-description` and `@property-example` say. */
export function withPropertyNotes(items: readonly ShapeItem[], reflected: ReflectedClass): readonly ShapeItem[] {
  const docblocks = docblocksOf(reflected);
  if (docblocks.length === 0) return items;
  const textsFor = (tag: string, { key }: ShapeItem): string[] =>
    docblocks
      .flatMap(([, docblock]) => tagTexts(docblock, tag))
      .flatMap((text) => {
        const [, name, rest = ''] = /^\$?([^ \t\r\n]+)[ \t\r\n]+([^]*)/.exec(text) ?? [];
        return name === key ? rest : [];
      });
  return items.map((item) => {
    const examples = [...(item.examples ?? []), ...textsFor('property-example', item)];
    return {
      ...item,
      description: item.description ?? paragraphs(textsFor('property-description', item)[0]),
      examples: examples.length > 0 ? examples : undefined,
    };
  });
}
