// Code that is named in any value of a YAML, XML or JSON file. A name with a namespace is a class wherever it stands:
//
//     controller: App\Shop::list     arguments: ['@App\Mailer', !php/const App\Limits::MAX]
import type { StringLiteral } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { IDENTIFIER, NAME_BYTES } from '../../php/text/identifiers.js';
import { classType } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import { memberMention, type Mention } from './mention.js';

const CLASS_AND_MEMBER = new RegExp(
  String.raw`(?<![${NAME_BYTES}\\.-])(\\{0,4}${IDENTIFIER}(?:\\{1,4}${IDENTIFIER})*)(?![${NAME_BYTES}\\])(?:::(${IDENTIFIER}))?`,
  'g',
);

export function dataMentions(analysis: Analysis, node: StringLiteral): Mention[] {
  const found = textOf(analysis.document.file, node).matchAll(CLASS_AND_MEMBER);
  return [...found].flatMap(({ 0: whole, 1: written = '', 2: name, index }): Mention[] => {
    const text = written.replace(/\\+/g, '\\');
    const resolved = text.replace(/^\\/, '');
    // `\n` in "one\ntwo" is no namespace.
    const isQualified = resolved.includes('\\') && node.value.includes(resolved);
    // In `mailer::send`, the first part is a service.
    const isClass = isQualified || (name !== undefined && /^[A-Z]/.test(resolved));
    if (!isClass) return [];
    const [start, end] = [node.start + index, node.start + index + whole.length];
    const range = { start, end: start + written.length };
    const ofClass: Mention = { kind: 'class', range, form: 'string', node, text, resolved, fallback: undefined };
    // A rename's search of the text judges the member of a class that is not there.
    if (name === undefined || !analysis.types.reflector.findClass(resolved)) return [ofClass];
    const member = { name, range: { start: end - name.length, end }, node };
    const receiver = classType(resolved);
    return [
      ofClass,
      memberMention(analysis, { ...member, memberKind: 'method', form: 'callable' }, () => receiver),
      memberMention(analysis, { ...member, memberKind: 'constant', form: 'string' }, () => receiver),
    ];
  });
}
