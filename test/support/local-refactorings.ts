import { isExpression } from '../../features/refactor/meaning/nodes.js';
import { parse } from '../../php/syntax/parser.js';
import { walk } from '../../php/syntax/walk.js';

/** Every extraction and inlining that could be asked for in a program, or in one node of it, as `[action, parameters]`. */
export function localRefactoringsIn(source, root = parse(source)) {
  const requests = [];
  const range = (first, last) => ({ offset_start: first.start, offset_end: last.end });
  walk(root, (node) => {
    if (isExpression(node)) {
      requests.push(['extract_expression', { ...range(node, node), variable_name: 'fresh' }]);
      requests.push(['extract_method', { ...range(node, node), method_name: 'fresh' }]);
    }
    if (/Literal$|^Binary$/.test(node.kind))
      requests.push(['extract_constant', { offset: node.start, offset_end: node.end, constant_name: 'FRESH' }]);
    if (node.kind === 'Assignment' && node.target.kind === 'Variable')
      requests.push(['inline_variable', { offset: node.start + 1 }]);
    node.statements?.forEach((first, index) => {
      for (const last of node.statements.slice(index))
        requests.push(['extract_method', { ...range(first, last), method_name: 'fresh' }]);
    });
  });
  return requests;
}
