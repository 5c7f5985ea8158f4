import { z } from 'zod';
import type { Analyser, Analysis } from '../features/analyser.js';
import { choiceQuestion } from '../features/questions.js';
import type { MenuEntry, MenuSymbol, Refactoring } from '../features/refactor/refactoring.js';
import { symbolAt, type SymbolAt } from '../features/symbols/symbol-at.js';
import { pathAt } from '../php/syntax/walk.js';
import { toLosslessText, toText } from '../php/text/bytes.js';
import { UserError } from '../php/text/user-error.js';
import { defineAction, type Action } from './action.js';
import { offsetParameter, sourceParameter } from './parameters.js';
import { echoReply } from './replies.js';

export interface MenuPlace {
  readonly symbol: SymbolAt;
  readonly source: string;
  readonly offset: number;
  readonly path: string;
}

/** An entry of the context menu, and the action that it runs. */
export interface ActionMenuEntry extends Omit<MenuEntry, 'parameters'> {
  readonly action: string;
  parameters(place: MenuPlace): Readonly<Record<string, unknown>>;
}

const MEMBERS: readonly MenuSymbol[] = ['method', 'property', 'constant'];
const atCursor = ({ source, offset, path }: MenuPlace): Record<string, unknown> => ({ source, offset, path });

function onClassFile(name: string, shortcut: string, action: string, parameter: string): ActionMenuEntry {
  const parameters = ({ symbol, path }: MenuPlace): Record<string, unknown> => {
    const declaration = symbol.kind === 'class' ? symbol.class?.declaration : undefined;
    const hasFile = declaration !== undefined && declaration.extension === undefined;
    if (!hasFile && action !== 'class_new')
      throw new UserError(`The class "${toText(symbol.name)}" has no file in the project`);
    return { [parameter]: (hasFile && declaration.path) || path };
  };
  return { name, shortcut, action, symbols: ['class'], parameters };
}

/** For the actions that are not refactorings, which describe their own. */
export const PLAIN_MENU_ENTRIES: readonly ActionMenuEntry[] = [
  {
    name: 'goto_definition',
    shortcut: 'g',
    action: 'goto_definition',
    symbols: ['class', ...MEMBERS],
    parameters: atCursor,
  },
  {
    name: 'goto_type',
    shortcut: 't',
    action: 'goto_type',
    symbols: ['method', 'property', 'variable'],
    parameters: atCursor,
  },
  {
    name: 'goto_implementation',
    shortcut: '_',
    action: 'goto_implementation',
    symbols: ['class'],
    parameters: atCursor,
  },
  {
    name: 'hover',
    shortcut: 'h',
    action: 'hover',
    symbols: ['class', ...MEMBERS, 'variable', 'string'],
    parameters: ({ source, offset }) => ({ source, offset }),
  },
  {
    name: 'find_references',
    shortcut: 'f',
    action: 'references',
    symbols: ['class', ...MEMBERS],
    parameters: atCursor,
  },
  {
    name: 'replace_references',
    shortcut: 'r',
    action: 'references',
    symbols: ['class', ...MEMBERS],
    parameters: (place) => ({ ...atCursor(place), mode: 'replace' }),
  },
  {
    name: 'transform_file',
    shortcut: 't',
    action: 'transform',
    symbols: ['class'],
    parameters: ({ source, path }) => ({ source, path }),
  },
  onClassFile('copy', 'c', 'copy_class', 'source_path'),
  onClassFile('move', 'm', 'move_class', 'source_path'),
  onClassFile('inflect', 'i', 'class_inflect', 'current_path'),
  onClassFile('class_new', 'l', 'class_new', 'current_path'),
  onClassFile('navigate', 'n', 'navigate', 'source_path'),
];

export function menuEntryOf({ name, menu, parameters: { shape } }: Refactoring): ActionMenuEntry | undefined {
  const parameters = ({ source, path, offset, symbol }: MenuPlace): Record<string, unknown> => ({
    source,
    path,
    ...('offset' in shape && { offset }),
    ...menu?.parameters?.(symbol),
  });
  return menu && { ...menu, action: name, parameters };
}

export function contextMenuAction(analyser: () => Analyser, entries: () => readonly ActionMenuEntry[]): Action {
  return defineAction({
    name: 'context_menu',
    description: 'Asks what to do with the symbol at the offset, or else the nearest one around it, and does it.',
    parameters: z.object({
      source: sourceParameter,
      offset: offsetParameter,
      current_path: z.string().nullable().default(null).describe("The buffer's file."),
      action: z.string().nullable().default(null).describe('The entry to run. Asked for if null.'),
    }),
    example: { parameters: { source: '<?php $total = 1.5;', offset: 8, action: 'hover' }, reply: echoReply('1.5') },
    async run({ source, offset, current_path: given }, context) {
      const path = given ? context.resolvePath(given) : '';
      const found = nearestSymbol(await analyser().ofSettledBuffer(source, path, context.signal), offset);
      const kind = found && (found.symbol.kind === 'member' ? found.symbol.memberKind : found.symbol.kind);
      const offered = entries()
        .filter(({ symbols }) => symbols.some((one) => one === kind))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
      if (!found || offered.length === 0)
        return echoReply(`There is no context menu for ${kind ? `a symbol of the kind "${kind}"` : 'this place'}`);
      const keyMap = Object.fromEntries(offered.flatMap(({ name, shortcut }) => (shortcut ? [[name, shortcut]] : [])));
      const { action } = context.ask({
        action: choiceQuestion(
          `${kind} "${toText(found.symbol.name).slice(0, 60)}":`,
          offered.map(({ name }) => name),
          { keyMap },
        ),
      });
      const entry = offered.find(({ name }) => name === action) as ActionMenuEntry;
      return context.dispatch(entry.action, entry.parameters({ ...found, source: toLosslessText(source), path }));
    },
  });
}

function nearestSymbol(analysis: Analysis, offset: number): { symbol: SymbolAt; offset: number } | undefined {
  const around = pathAt(analysis.document.file, offset)
    .toReversed()
    .flatMap((node) => {
      const name =
        node.kind === 'PropertyGroup' || node.kind === 'ClassConstantGroup'
          ? node.items[0]?.name
          : node.kind === 'Method' || node.kind === 'ClassLike'
            ? node.name
            : undefined;
      return name ? name.end : [];
    });
  for (const at of [offset, ...around]) {
    const symbol = symbolAt(analysis, at);
    if (symbol && symbol.kind !== 'array') return { symbol, offset: at };
  }
  return undefined;
}
