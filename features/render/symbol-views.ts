import type { Docblock } from '../../php/phpdoc/ast.js';
import type { ConstantDeclaration, Declaration, FunctionDeclaration } from '../../php/reflection/declarations.js';
import { docblockOf, isDeprecated } from '../../php/reflection/docblocks.js';
import type { BoundMember, ReflectedMember } from '../../php/reflection/member.js';
import { ownConstructor } from '../../php/reflection/own-constructor.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { shortName } from '../../php/syntax/names.js';
import { toText, trimAscii } from '../../php/text/bytes.js';
import type { Type } from '../../php/types/type.js';
import { constantSynopsis, displayedClassName, functionSynopsis, memberText, typeSynopsis } from './synopsis.js';
import {
  ClassConstantView,
  ClassView,
  ConstantView,
  FunctionView,
  MethodView,
  PropertyView,
  TagView,
  VariableView,
  type SymbolFacts,
  type SymbolView,
} from './views.js';

const INHERIT_DOC = /\{?@inheritdoc\}?/i;
const MAX_INHERITED_DOCS = 8;
const MEMBER_VIEWS = { method: MethodView, property: PropertyView, constant: ClassConstantView };

type Documented = Pick<SymbolFacts, 'description' | 'deprecation' | 'tags'>;

export function classView({ declaration, templates }: ReflectedClass): SymbolView {
  const { kind, name, parent, interfaces, backingType } = declaration;
  const list = (word: string, names: readonly string[]): string | false =>
    names.length > 0 && `${word} ${names.map(shortName).join(', ')}`;
  const generics = templates.length > 0 ? `<${templates.map((template) => template.name).join(', ')}>` : '';
  const words = [
    declaration.isAbstract && 'abstract',
    declaration.isFinal && 'final',
    declaration.isReadonly && 'readonly',
    kind,
    shortName(name).replace(/:.*/, '') + generics + (backingType ? `: ${backingType}` : ''),
    list('extends', parent === undefined ? [] : [parent]),
    list(kind === 'interface' ? 'extends' : 'implements', interfaces),
  ];
  const code = toText(words.filter(Boolean).join(' '));
  return new ClassView({ name: displayedClassName(name), code, ...documented(declaration) });
}

export function functionView(reflector: Reflector, declaration: FunctionDeclaration): SymbolView {
  const code = `function ${functionSynopsis(reflector, declaration)}`;
  return new FunctionView({ name: toText(declaration.name), code, ...documented(declaration) });
}

export function constantView(declaration: ConstantDeclaration): SymbolView {
  const code = `const ${constantSynopsis(declaration)}`;
  return new ConstantView({ name: toText(declaration.name), code, ...documented(declaration) });
}

/** `name` is a byte string with no `$`. */
export function variableView(name: string, type: Type): SymbolView {
  return new VariableView({ name: `$${toText(name)}`, code: `${typeSynopsis(type)} $${toText(name)}` });
}

export function memberView(reflector: Reflector, bound: BoundMember): SymbolView {
  const { member } = bound;
  return new MEMBER_VIEWS[member.kind]({
    name: `${displayedClassName(member.owner.name)}::${member.kind === 'property' ? '$' : ''}${toText(member.name)}`,
    code: `${modifiersOf(member)} ${memberText(reflector, bound)}`,
    ...inheritedDocs(reflector, member, MAX_INHERITED_DOCS),
  });
}

function modifiersOf(member: ReflectedMember): string {
  if (member.kind === 'constant') return member.declaration?.isCase ? 'case' : `${member.visibility} const`;
  const last = member.kind === 'method' ? 'function' : member.declaration?.isReadonly && 'readonly';
  return [member.visibility, member.isStatic && 'static', last].filter(Boolean).join(' ');
}

function inheritedDocs(reflector: Reflector, member: ReflectedMember, depth: number): Documented {
  const own = ownDocs(member);
  const { description = '', tags = [] } = own;
  if (depth === 0 || (description !== '' && !INHERIT_DOC.test(description))) return own;
  const parents = reflector.members.overridden(member).map((other) => inheritedDocs(reflector, other, depth - 1));
  const inherited = parents.find((docs) => docs.description) ?? parents[0];
  const text = inherited?.description ?? '';
  return {
    description: description === '' ? text : description.replace(INHERIT_DOC, () => text),
    deprecation: own.deprecation,
    tags: tags.length > 0 ? tags : inherited?.tags,
  };
}

function ownDocs(member: ReflectedMember): Documented {
  const { tag, provided, declaration, owner, name } = member;
  if (tag || !declaration) return { description: toText(tag?.description ?? provided?.description ?? '') };
  if (declaration.doc !== undefined || member.kind !== 'property' || !member.declaration?.isPromoted) {
    return documented(declaration);
  }
  const constructor = ownConstructor(owner.declaration);
  const parameter = constructor && documented(constructor).tags?.find(({ subject }) => subject === `$${toText(name)}`);
  return { description: parameter?.description };
}

const documentedCache = new WeakMap<Declaration, Documented>();

function documented(declaration: Declaration): Documented {
  let docs = documentedCache.get(declaration);
  if (!docs) {
    const docblock = docblockOf(declaration);
    const said = (tagName: string): string => docblock.tags.find((tag) => tag.tagName === tagName)?.description ?? '';
    docs = {
      description: toText(trimAscii(docblock.description || said('var'))),
      deprecation: isDeprecated(declaration) ? toText(said('deprecated')) : undefined,
      tags: tagViews(docblock),
    };
    documentedCache.set(declaration, docs);
  }
  return docs;
}

function tagViews({ tags }: Docblock): TagView[] {
  return tags.flatMap((tag) => {
    const view = (subject: string): TagView =>
      new TagView(tag.kind, toText(subject), toText(tag.description.replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' ')));
    if (tag.kind === 'throws' && tag.type?.kind === 'name') return view(shortName(tag.type.name));
    if (tag.description === '') return [];
    if (tag.kind === 'param' && tag.variable) return view(`$${tag.variable.name}`);
    return tag.kind === 'return' ? view('') : [];
  });
}
