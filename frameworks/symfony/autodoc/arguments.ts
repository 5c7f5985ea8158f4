// What the attributes on an action and on its parameters say.
import type { ActionParameter, OpenRoute, Scope, Type } from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  classNodeOf,
  classType,
  classTypesOf,
  isArrayType,
  listOf,
  literalList,
  literalMap,
  literalText,
  responseOf,
  shapeOf,
  textualPart,
  VOID,
  withoutNull,
} from '../../../daemon/api/autodoc.js';
import { FILE } from '../../http/responses.js';
import { type Attribute, attributesOn } from './attributes.js';
import { inSerializer } from './serializer.js';

const MAPPER = /^Symfony\\Component\\HttpKernel\\Attribute\\Map/;
const IS_GRANTED = /^(?:Symfony|Sensio)\\.*\\IsGranted$/;

function statusIn(attribute: Attribute, name: string, fallback: number): Type {
  const status = attribute.value(name);
  return responseOf(VOID, typeof status === 'number' ? status : fallback);
}

function mapArgument(mapper: Attribute, parameter: ActionParameter, route: OpenRoute, scope: Scope): void {
  const type = withoutNull(parameter.type);
  const required = !parameter.isOptional && type === parameter.type && !parameter.node.variadic;
  const groups = literalList(literalMap(mapper.value('serializationContext')).get('groups'));
  const read = (given: Type): Type => inSerializer(given, { isInput: true, groups });
  const fails = (status: number): void => route.addResponse(statusIn(mapper, 'validationFailedStatusCode', status));
  const itemClass = literalText(mapper.value('type'));
  switch (mapper.name) {
    case 'MapRequestPayload':
      route.addInput(read(itemClass ? listOf(classType(itemClass)) : type));
      return fails(422);
    case 'MapQueryString': {
      const [viewed, key] = [read(type), literalText(mapper.value('key'))];
      const content = viewed.kind === 'class' ? scope.serialised(viewed) : viewed;
      const items = key
        ? [{ key, type: viewed, optional: false }]
        : content.kind === 'object'
          ? (content.properties ?? [])
          : [];
      for (const item of items)
        route.addParameter({ ...item, name: String(item.key), in: 'query', required: required && !item.optional });
      return fails(404);
    }
    case 'MapQueryParameter':
      route.addParameter({
        name: literalText(mapper.value('name', 0)) ?? parameter.name,
        in: 'query',
        type: parameter.node.variadic ? listOf(type) : type,
        required,
      });
      return fails(404);
    case 'MapUploadedFile': {
      const isSeveral = parameter.node.variadic || alternatives(type).every(isArrayType);
      route.addInput(
        shapeOf([
          {
            key: literalText(mapper.value('name', 1)) ?? parameter.name,
            type: isSeveral ? listOf(FILE) : FILE,
            optional: !required,
          },
        ]),
      );
      return fails(422);
    }
  }
}

/** An entity is fetched by the placeholder that names it or one of its fields. */
function bindEntity(parameter: ActionParameter, route: OpenRoute, { reflector }: Scope): void {
  const [entity] = classTypesOf(parameter.type);
  const declaration = entity && reflector.findClass(entity.name)?.declaration;
  const isEntity =
    declaration?.attributes?.includes('Doctrine\\ORM\\Mapping\\Entity') || declaration?.doc?.includes('@ORM\\Entity');
  if (!entity || !isEntity || attributesOn(parameter.node, /\\CurrentUser$/, reflector, undefined).length > 0) return;
  if (withoutNull(parameter.type) === parameter.type) route.addResponse(responseOf(VOID, 404));
  for (const [name, { field = '' }] of route.placeholders ?? []) {
    const [target, column] = field.split('.');
    if (target ? target !== parameter.name : route.parameters.some((one) => one.name === name && one !== parameter))
      continue;
    const [property] = reflector.findMembers(entity, 'property', column ?? (name === parameter.name ? 'id' : name));
    const type = property && textualPart(reflector.memberTypes.valueType(property), reflector);
    if (type) route.addParameter({ name, in: 'path', type });
  }
}

export function prepareRoute(route: OpenRoute, scope: Scope): void {
  const { reflector } = scope;
  const { controller } = route;
  const holders = [route.node, controller?.declaration.attributes && classNodeOf(reflector, controller)?.node];
  for (const guard of holders.flatMap((node) => attributesOn(node, IS_GRANTED, reflector, controller)))
    route.addResponse(statusIn(guard, 'statusCode', 403));
  for (const parameter of route.parameters) {
    const [mapper] = attributesOn(parameter.node, MAPPER, reflector, controller);
    if (mapper) mapArgument(mapper, parameter, route, scope);
    else bindEntity(parameter, route, scope);
  }
}
