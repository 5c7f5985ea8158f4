// After `function` in a class: the methods that it can override, and PHP's magic ones.
import type { MethodDeclaration } from '../../../php/reflection/declarations.js';
import type { BoundMember, ReflectedMethod } from '../../../php/reflection/member.js';
import { resolveName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import { QUALIFIED_WORD, WORD_END, WORD_START } from '../../../php/text/identifiers.js';
import { memberView } from '../../render/symbol-views.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor, Offer } from './cursor.js';
import { Priority } from './matching.js';
import type { Place } from './place.js';
import { escapeSnippet } from './snippets.js';
import { spellingOf } from './spelling.js';

const CLASS_IN_TYPE = new RegExp(String.raw`\\(${QUALIFIED_WORD})|${WORD_START}self${WORD_END}`, 'g');
const STRING_OR_CLASS_IN_VALUE = new RegExp(
  String.raw`'[^']*'|"[^"]*"|(${QUALIFIED_WORD}(?=::)|(?<=\bnew )${QUALIFIED_WORD})`,
  'g',
);
const MAGIC_METHODS: Readonly<Record<string, string>> = {
  __construct: '()',
  __destruct: '()',
  __invoke: '()',
  __toString: '(): string',
  __get: '(string $name)',
  __set: '(string $name, $value): void',
  __isset: '(string $name): bool',
  __unset: '(string $name): void',
  __call: '(string $name, array $arguments)',
  __callStatic: '(string $name, array $arguments)',
  __clone: '()',
  __serialize: '(): array',
  __unserialize: '(array $data): void',
  __sleep: '(): array',
  __wakeup: '(): void',
  __set_state: '(array $properties): object',
  __debugInfo: '(): array',
};

export function completeMethodNames({ cursor, docs }: Context, place: Extract<Place, { kind: 'methodName' }>): Offers {
  const { types, document } = cursor.analysis;
  const { reflector } = types;
  const own = reflector.classOfNode(place.class, document);
  if (!own) return NO_OFFERS;
  const hasBody = !own.isInterface && !place.modifiers.includes('abstract');
  const offer = (name: string, signature: string, priority: number): Offer[] => {
    const header = escapeSnippet(name + signature).replace(/^(__construct|__invoke)\(\)/, '$1(${1})');
    const snippet = cursor.isBeforeBrackets ? undefined : header + (hasBody ? '\n{\n\t${0}\n}' : ';');
    return cursor
      .offerWords([name], 'method', priority)
      .map((found) => ({ ...found, snippet, shortDescription: toText(name + signature) }));
  };

  const inherited = reflector.listMembers(own.ownType, 'method').flatMap((bound) => {
    const { declaration, owner, name } = bound.member;
    if (!declaration || owner === own || cursor.word.score(name) === undefined || !canOverride(bound, place.modifiers))
      return [];
    const priority = declaration.isAbstract || owner.isInterface ? Priority.expected : Priority.local;
    return offer(name, signatureText(cursor, bound.member, declaration), priority).map((found) => ({
      ...found,
      documentation: () => docs.markdown(memberView(reflector, bound)),
    }));
  });
  const magic = Object.entries(MAGIC_METHODS)
    .filter(
      ([name]) => ![...own.declaration.methods, ...inherited].some((other) => equalsIgnoringCase(other.name, name)),
    )
    .flatMap(([name, signature]) => offer(name, signature, Priority.builtIn));
  return { offers: [...inherited, ...magic] };
}

function canOverride({ member, viaMixin }: BoundMember<ReflectedMethod>, modifiers: readonly string[]): boolean {
  if (viaMixin || member.visibility === 'private' || member.declaration?.isFinal) return false;
  return member.isStatic || !modifiers.includes('static');
}

/** From the brackets on, with class names as they must be written here. */
function signatureText(
  cursor: Cursor,
  { owner, host }: ReflectedMethod,
  { parameters, returnType }: MethodDeclaration,
): string {
  const spell = (fqn: string): string => {
    const { text, nameImport } = spellingOf(cursor, 'class', fqn);
    return nameImport ? `\\${fqn}` : text;
  };
  const typeText = (type: string): string => type.replace(CLASS_IN_TYPE, (_, fqn?: string) => spell(fqn ?? host.name));
  const valueText = (value: string): string =>
    value.replace(STRING_OR_CLASS_IN_VALUE, (found, name?: string) =>
      !name || /^(?:self|static|parent)$/i.test(name)
        ? found
        : spell(resolveName(owner.declaration.scope, 'class', name)),
    );
  const list = parameters.map(({ type, byRef, variadic, name, default: value }) => {
    const variable = `${byRef ? '&' : ''}${variadic ? '...' : ''}$${name}`;
    return `${type ? `${typeText(type)} ` : ''}${variable}${value === undefined ? '' : ` = ${valueText(value)}`}`;
  });
  return `(${list.join(', ')})${returnType ? `: ${typeText(returnType)}` : ''}`;
}
