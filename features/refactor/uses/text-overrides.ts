// A template compiler or a proxy generator writes children of a class as text, which no index of classes has:
// `$code .= 'public function isTraitable() {'` may override `Template::isTraitable()`.
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { FunctionDefinition, Method } from '../../../php/syntax/ast.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { IDENTIFIER } from '../../../php/text/identifiers.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { hitsInPhp } from '../doubts/word-hits.js';
import { ClassScope } from './class-scope.js';
import { QUICK_SEARCH_FILES } from './member-uses.js';

const DECLARED_NAME = new RegExp(String.raw`(?<=function &?)${IDENTIFIER}`, 'g');
/** A declaration after a quote on its line, at the start of a string that spans lines, or anywhere near a heredoc. */
const MAY_DECLARE_IN_STRING = /['"][^'"\n]*function &?\w+\(|['"]\s*(?:<\?php|class )|<<</;

/** Tells the methods of a file that a string may override. It looks in the files that name their class. */
export function textOverrideTest(
  analyser: Analyser,
  analysis: Analysis,
): (node: Method | FunctionDefinition) => boolean {
  const namesByClass = new Map<ReflectedClass, ReadonlySet<string>>();
  return (node) => {
    if (node.kind !== 'Method' || node.modifiers.some(({ name }) => name === 'private' || name === 'final'))
      return false;
    const owner = analysis.types.classAt(node.name.start);
    if (!owner || owner.isFinal) return false;
    const names = namesByClass.get(owner) ?? functionsInStrings(new ClassScope(analyser, analysis, owner));
    namesByClass.set(owner, names);
    return names.has(lowerAscii(node.name.name));
  };
}

function functionsInStrings(scope: ClassScope): Set<string> {
  const paths = scope.filesNamingClass.filter((path) => MAY_DECLARE_IN_STRING.test(scope.textOf(path)));
  const files = paths.slice(0, QUICK_SEARCH_FILES).flatMap((path) => scope.open(path)?.document.file ?? []);
  const hits = files.flatMap((file) => hitsInPhp(file, DECLARED_NAME));
  return new Set(hits.filter(({ region }) => region === 'string').map(({ word }) => lowerAscii(word)));
}
