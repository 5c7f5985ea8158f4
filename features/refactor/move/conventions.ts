// Asks the frameworks what they work out from a class's name, so that the name is written nowhere:
//
//     class Cart extends Model {}     has the table `carts`, the factory CartFactory and the policy CartPolicy
import { lowerAscii } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import type { DoubtHints } from '../../conventions/doubt-hints.js';
import { editOf, type Doubt } from '../change-set.js';
import { classesOf } from '../code/classes.js';
import { doubtsIn } from '../doubts/doubt.js';
import { changeKey, type NameChange, type NameChanges } from './name-changes.js';

/** `analysis` is of the file that declares the class. */
export function conventionDoubts(
  hints: readonly DoubtHints[],
  analysis: Analysis,
  change: NameChange,
  { symbols }: NameChanges,
): Doubt[] {
  const { document, types } = analysis;
  const node = classesOf(analysis).find((declared) => declared.node.fqn === change.from)?.node;
  const reflected = node && types.reflector.classOfNode(node, document);
  if (!node?.name || !reflected) return [];
  const newNameOf = (name: string): string => symbols.get(changeKey('class', name))?.to ?? name;
  const found = hints.flatMap(
    (table) => table.impliedByClassName?.({ analysis, node, reflected, to: change.to, newNameOf }) ?? [],
  );
  const start = lowerAscii(document.file.source).lastIndexOf(node.classKind, node.name.start - node.classKind.length);
  const keyword = { start, end: start + node.classKind.length };
  const file = { path: document.path, source: document.file.source, isPhp: true };
  return found.flatMap(({ range = keyword, reason, fix }) =>
    doubtsIn(file, [{ start: range.start, end: range.end, reason }]).map((doubt) => ({
      ...doubt,
      fix: fix && editOf(document, [fix]),
    })),
  );
}
