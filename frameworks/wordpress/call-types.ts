// What WordPress's functions give, where their docblocks cannot say it.
import {
  type AnalysedCall,
  ARRAY_KEY,
  type CallTypeProvider,
  classType,
  documentedParameterTypes,
  MIXED,
  probably,
  type Reflector,
  shapeOf,
  stringValue,
  type Type,
} from '../../daemon/api/index.js';
import { firingsOf, LISTENING_FUNCTIONS } from './hook-calls.js';
import { queryResult } from './query-rows.js';
import { registeredObjectProperty } from './registered-objects.js';

export const wordpressCalls: CallTypeProvider = {
  isTracked: true,
  propertyType: (object, name, _found, reflector) => registeredObjectProperty(object, name, reflector),

  returnType(call, reflector) {
    if (call.receiver) return queryResult(call, reflector);
    switch (call.name) {
      case 'apply_filters':
        return filteredValue(call);
      case 'wp_parse_args':
        return withDefaults(call.arguments[1]?.type);
      case 'shortcode_atts':
        return withDefaults(call.arguments[0]?.type);
      case '_get_list_table':
        return listTable(call, reflector);
      default:
        return undefined;
    }
  },

  closureContext(call, { position, keys }, reflector) {
    const isListener = !call.receiver && LISTENING_FUNCTIONS.includes(call.name?.replace(/^.*\\/, '') ?? '');
    const name = isListener && position === 1 && keys.length === 0 ? stringValue(call.arguments[0]?.type) : undefined;
    const parameters = name === undefined ? undefined : hookParameters(reflector, name);
    return parameters && { parameters };
  },

  functionSignature({ name }, declared) {
    const subject = name === 'is_wp_error' && !declared.assertions?.length ? declared.parameters[0]?.name : undefined;
    if (subject === undefined) return undefined;
    const type = classType('WP_Error');
    return { ...declared, assertions: [{ when: 'true', subject, path: '', type, negated: false, oneSided: false }] };
  },
};

/** A listener should return what it was given, but nothing makes it. */
function filteredValue({ arguments: [, value] }: AnalysedCall): Type | undefined {
  const guess = value && probably(value.type);
  return guess?.kind === 'mixed' && guess.likely ? guess : undefined;
}

/** The keys of the defaults are there, with whatever values the caller gave. */
function withDefaults(defaults: Type | undefined): Type | undefined {
  if (defaults?.kind !== 'shape' || defaults.items.length === 0) return undefined;
  const items = defaults.items.map((item) => ({ ...item, type: probably(item.type) }));
  return shapeOf(items, { key: ARRAY_KEY, value: MIXED });
}

function listTable(call: AnalysedCall, reflector: Reflector): Type | undefined {
  const table = reflector.findClass(stringValue(call.arguments[0]?.type) ?? '');
  return table?.isA('WP_List_Table') ? classType(table.name) : undefined;
}

/** By the docblock where the hook fires. A computed name may be another hook's, so its types are guesses. */
function hookParameters(reflector: Reflector, name: string): Type[] | undefined {
  const [firing] = firingsOf(reflector, name);
  if (!firing?.doc) return undefined;
  const types = documentedParameterTypes(reflector, firing.path, firing.doc);
  return firing.name === name ? types : types.map(probably);
}
