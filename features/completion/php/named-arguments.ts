import { parameterSynopsis } from '../../render/synopsis.js';
import { callSiteAt, openParameters } from '../call-site.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import { Priority } from './matching.js';

const NAMED_ARGUMENTS_SINCE = 80000;

/** The parameters that no other argument fills. */
export function completeNamedArguments({ cursor, project }: Context): Offers {
  const { place, nodes } = cursor;
  if ((place.kind !== 'expression' && place.kind !== 'label') || cursor.qualifier !== '') return NO_OFFERS;
  const index = nodes.length - (place.kind === 'label' ? 2 : 3);
  const argument = nodes[index];
  if (argument?.kind !== 'Argument' || argument.spread || (argument.label && place.kind !== 'label')) return NO_OFFERS;
  const site = callSiteAt(cursor.analysis.types, nodes, index - 1);
  if (!site || project.phpVersion.id < NAMED_ARGUMENTS_SINCE) return NO_OFFERS;
  const { items } = site.list;
  const offers = site.callees
    .flatMap(({ signature }) => openParameters(signature, items, items.indexOf(argument)))
    .filter(({ name, variadic }) => name !== '' && !variadic)
    .flatMap((parameter) =>
      cursor.offerWords([parameter.name], 'field', Priority.expected).map((offer) => ({
        ...offer,
        name: argument.label ? offer.name : `${offer.name}: `,
        shortDescription: parameterSynopsis(parameter),
      })),
    );
  return { offers };
}
