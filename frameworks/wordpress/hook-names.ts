// A hook is defined where it fires. Goto leads there from a listener, and from there to the listeners.
import {
  calledName,
  type DefinitionProvider,
  type NamedThing,
  type NameKind,
  type NamePlace,
  pathAt,
  type Reflector,
  type StringUse,
} from '../../daemon/api/index.js';
import {
  allFirings,
  allListeners,
  FIRING_FUNCTIONS,
  firingsOf,
  type HookCall,
  hookCallsIn,
  isComputed,
  isFilter,
  isFiring,
  LISTENING_FUNCTIONS,
  listenersOf,
} from './hook-calls.js';

const KIND = 'wordpress.hook';
const WITH_CALLBACK = [...LISTENING_FUNCTIONS, 'remove_action', 'remove_filter', 'has_action', 'has_filter'];
const ASKING = 'remove_all_actions remove_all_filters did_action did_filter doing_action doing_filter';

export const HOOK_PLACES: readonly NamePlace[] = [
  { kind: KIND, function: FIRING_FUNCTIONS, argument: [0, 'hook_name'], defines: true },
  { kind: KIND, function: WITH_CALLBACK, argument: [0, 'hook_name'] },
  { kind: KIND, function: ASKING, argument: [0, 'hook_name'] },
  { kind: 'php.callable', function: WITH_CALLBACK, argument: [1, 'callback'] },
  {
    kind: 'php.callable',
    function: 'add_shortcode register_activation_hook register_deactivation_hook register_uninstall_hook',
    argument: [1, 'callback'],
  },
  {
    kind: 'php.callable',
    function: 'add_meta_box add_settings_section add_settings_field wp_add_dashboard_widget',
    argument: [2, 'callback'],
  },
  {
    kind: 'php.callable',
    function: 'add_menu_page add_options_page add_management_page add_theme_page add_users_page add_dashboard_page',
    argument: [4, 'callback'],
  },
  { kind: 'php.callable', function: 'add_submenu_page', argument: [5, 'callback'] },
  {
    kind: 'php.callable',
    function: 'register_rest_route',
    argument: [2, 'args'],
    in: '[callback] [permission_callback] items.[callback] items.[permission_callback]',
  },
  { kind: 'php.callable', function: 'register_block_type', argument: [1, 'args'], in: '[render_callback]' },
];

export const hookKind: NameKind = {
  id: KIND,
  label: 'hook',
  isLinked: false,

  things(use) {
    const { reflector } = use;
    const calls = [...allFirings(reflector), ...(use.place.defines ? allListeners(reflector) : [])];
    const byName = new Map<string, HookCall>();
    for (const call of calls.filter((candidate) => suits(use, candidate))) {
      // Of a computed name, the start is offered.
      const [name = ''] = call.name.split('*');
      const known = byName.get(name);
      if (name !== '' && (!known || rankOf(call) > rankOf(known))) byName.set(name, call);
    }
    return Array.from(byName, ([name, call]) => hookOf(reflector, name, [call]));
  },

  find({ reflector, name }) {
    const firings = firingsOf(reflector, name);
    return firings.length > 0 ? [hookOf(reflector, name, firings)] : [];
  },

  /** A computed name defines each name that is listened for. */
  definedAt(analysis, offset) {
    const { reflector } = analysis.types;
    const call = hookCallAt(analysis, offset);
    if (!call || !isFiring(call) || !isComputed(call)) return [];
    const names = new Set(listenersOf(reflector, call.name).map(({ name }) => name));
    return Array.from(names.size > 0 ? names : [call.name], (name) => hookOf(reflector, name, [call]));
  },
};

/** The other side of a call that fires, and of a listener whose name is computed. The kind knows the rest. */
export const hookCounterparts: DefinitionProvider = {
  definitionsAt(analysis, offset) {
    const { reflector } = analysis.types;
    const call = hookCallAt(analysis, offset);
    if (!call || (!isFiring(call) && !isComputed(call))) return undefined;
    const others = isFiring(call) ? listenersOf(reflector, call.name) : firingsOf(reflector, call.name);
    return others.map(({ path, offset: start }) => ({ path, offset: start }));
  },
};

/** Only in the name's literal text, since a variable in it has a definition of its own. */
function hookCallAt({ document, types }: StringUse['analysis'], offset: number): HookCall | undefined {
  const nodes = pathAt(document.file, offset);
  const isInText = nodes.at(-1)?.kind === 'StringLiteral' || nodes.at(-1)?.kind === 'StringPart';
  const called = calledName(nodes.findLast(({ kind }) => kind === 'FunctionCall'));
  if (!isInText || ![...FIRING_FUNCTIONS, ...LISTENING_FUNCTIONS].includes(called)) return undefined;
  return hookCallsIn(types.reflector, document.path).find((call) => call.offset - 1 <= offset && offset <= call.end);
}

/** `add_action()` is offered actions and `add_filter()` filters, although WordPress takes either. */
function suits(use: StringUse, call: HookCall): boolean {
  return isFilter(calledName(use.call)) === isFilter(call.function);
}

function rankOf(call: HookCall): number {
  return (isComputed(call) ? 0 : 2) + (call.doc ? 1 : 0);
}

function hookOf(reflector: Reflector, name: string, calls: readonly HookCall[]): NamedThing {
  const [best] = calls as [HookCall];
  const label =
    (best.function.endsWith('_deprecated') ? 'deprecated ' : '') + (isFilter(best.function) ? 'filter' : 'action');
  return {
    name,
    description: best.name === name ? label : `${label} ${best.name}`,
    locations: calls.map(({ path, offset }) => ({ path, offset })),
    get documentation() {
      const comment = best.doc && reflector.textOf(best.path)?.slice(best.doc.start, best.doc.end);
      return comment && markdownOf(comment);
    },
  };
}

/** The prose as it is, and the tags as a block of code, since their columns are aligned. */
function markdownOf(comment: string): string {
  const text = comment.replace(/^\/\*\*[ \t]*|[ \t]*\*\/$/g, '').replace(/^[ \t]*\* ?/gm, '');
  const firstTag = text.search(/^@/m);
  const [prose, tags] = firstTag < 0 ? [text, ''] : [text.slice(0, firstTag), text.slice(firstTag)];
  const withoutBlankEnds = (part: string): string => part.replace(/^[\r\n]+|[\r\n]+$/g, '');
  return [withoutBlankEnds(prose), tags && `\`\`\`\n${withoutBlankEnds(tags)}\n\`\`\``].filter(Boolean).join('\n\n');
}
