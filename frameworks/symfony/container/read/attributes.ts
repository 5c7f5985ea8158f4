// Reads what classes say about themselves as services:
//
//     #[AsAlias('app.mailer')]  #[AsDecorator('mailer')]  #[AutoconfigureTag('app.sender')]  class Mailer {}
import {
  argumentOf,
  attributesOf,
  dataOfPhp,
  literalOf,
  literalText,
  shortName,
  type Syntax,
  walk,
} from '../../../../daemon/api/index.js';
import type { Definitions } from '../definitions.js';
import { textArgument } from './php.js';

export const ATTRIBUTES = 'Symfony\\Component\\DependencyInjection\\Attribute';
export const DEFINING_ATTRIBUTES = ['AsAlias', 'AsDecorator', 'Autoconfigure', 'AutoconfigureTag'];
const OF_CONTAINER = /^Symfony\\Component\\DependencyInjection\\Attribute\\/;

export function readAttributes(file: Syntax.SourceFile, into: Definitions): void {
  walk(file, (node) => {
    if (node.kind !== 'ClassLike') return true;
    const attributes = attributesOf(node, OF_CONTAINER);
    const conditions = attributes.filter(({ name }) => shortName(name.resolved) === 'When');
    const environments = conditions.map((condition) => textArgument(condition, 0, 'env'));
    into.environment = environments.includes('dev') ? 'dev' : environments[0];
    for (const attribute of attributes) readAttribute(attribute, node, into);
    into.environment = undefined;
    return false;
  });
}

function readAttribute(attribute: Syntax.Attribute, owner: Syntax.ClassLike, into: Definitions): void {
  const { start } = attribute;
  switch (shortName(attribute.name.resolved)) {
    case 'AsAlias': {
      const [onlyInterface, other] = owner.implements;
      const id = textArgument(attribute, 0, 'id') ?? (other ? undefined : onlyInterface?.resolved);
      if (id) into.addService(id, start, { alias: owner.fqn });
      break;
    }
    case 'AsDecorator': {
      const priority = literalOf(argumentOf(attribute, 1, 'priority'));
      const decorationPriority = typeof priority === 'number' ? priority : 0;
      into.addService(owner.fqn, start, { decorates: textArgument(attribute, 0, 'decorates'), decorationPriority });
      break;
    }
    case 'AutoconfigureTag':
      into.tags.push(into.at(literalText(literalOf(argumentOf(attribute, 0, 'name'))) ?? owner.fqn, start));
      break;
    case 'Autoconfigure': {
      const tags = argumentOf(attribute, 0, 'tags');
      for (const tag of tags ? dataOfPhp(tags).children : []) {
        const name = tag.kind === 'scalar' ? tag : (tag.children[0]?.key ?? tag.children[0]);
        if (name?.value) into.tags.push(into.at(name.value, name.start));
      }
    }
  }
}
