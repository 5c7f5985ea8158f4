// A bundle makes some names from its config. `sprintf('rabbit.%s_producer', $key)` shows where `rabbit.mail_producer`
// comes from, which is enough to jump there.
import { argumentOf, calledName, literalOf, literalText, type Syntax } from '../../../../daemon/api/index.js';

const ANY = '%s';
/** With fewer, a pattern such as `%s.%s` would take any name. */
const MIN_KNOWN_LETTERS = 6;

/** The text that an expression makes, with `%s` for what is not known. */
export function formatOf(node: Syntax.Node | undefined, variables: ReadonlyMap<string, string>): string {
  switch (node?.kind) {
    case 'Variable':
      return variables.get(node.name) ?? ANY;
    case 'Assignment':
      return formatOf(node.value, variables);
    case 'Binary':
      return node.operator === '.' ? formatOf(node.left, variables) + formatOf(node.right, variables) : ANY;
    case 'InterpolatedString':
      return node.parts.map((part) => (part.kind === 'StringPart' ? part.value : ANY)).join('');
    case 'FunctionCall':
      return calledName(node) === 'sprintf' ? formatOf(argumentOf(node, 0), variables) : ANY;
    case 'MethodCall': {
      // Such as `$resource->getServiceId('repository')`, for `app.repository.book`.
      const word = /(?:id|name)$/.test(calledName(node)) ? literalText(literalOf(argumentOf(node, 0))) : undefined;
      return word === undefined ? ANY : `${ANY}.${word}.${ANY}`;
    }
    default:
      return literalText(literalOf(node)) ?? ANY;
  }
}

export function patternOf(format: string): RegExp | undefined {
  const pieces = format.split(/(?:%[sd])+/);
  if (pieces.join('').replace(/\W/g, '').length < MIN_KNOWN_LETTERS || pieces.length > 4) return undefined;
  return new RegExp(`^${pieces.map((piece) => piece.replace(/\W/g, '\\$&')).join('.+')}$`);
}
