import { z } from 'zod';
import { findNameReferences, soughtNamesAt } from '../features/named/references.js';
import { referencesAt, type ReferenceList } from '../features/navigation/references/list-references.js';
import { type RenameServices } from '../features/refactor/rename/project-edits.js';
import { planRename } from '../features/refactor/rename/rename.js';
import { replacedPlaces } from '../features/refactor/rename/replaced-places.js';
import { symbolAt } from '../features/symbols/symbol-at.js';
import { FILE_SCOPE_NAMES } from '../index-store/files/file-scopes.js';
import { toText } from '../php/text/bytes.js';
import { UserError } from '../php/text/user-error.js';
import { defineAction, type Action } from './action.js';
import { DOUBT_PARAMETERS, settleDoubts } from './doubts.js';
import { offsetParameter, pathParameter, sourceParameter } from './parameters.js';
import { placesReply } from './places.js';
import { choiceQuestion, textQuestion } from '../features/questions.js';
import { writeFromBuffer, type RefactorServices } from './refactoring-action.js';
import { collectionReply, echoReply } from './replies.js';

export function referencesAction(services: RenameServices & RefactorServices): Action {
  const { analyser, finder } = services;
  return defineAction({
    name: 'references',
    description:
      'Lists or renames the references to the class, member, function, constant or variable at the offset. It also lists those to a view, a route or the like.',
    parameters: z.object({
      source: sourceParameter,
      offset: offsetParameter,
      path: pathParameter,
      mode: z.enum(['find', 'replace']).default('find').describe('`replace` renames them on disk.'),
      filesystem: z
        .string()
        .nullable()
        .default('git')
        .describe('Which files to search: `git`, `composer` or `simple`. Asked for if null.'),
      replacement: z
        .string()
        .nullable()
        .default(null)
        .describe('In mode `replace`, the new name: for a class, its full name. Asked for if null.'),
      ...DOUBT_PARAMETERS,
    }),
    example: {
      files: { 'shop.php': '<?php new Cart;' },
      parameters: { source: '<?php class Cart {}', offset: 13, path: '/project/Cart.php' },
      reply: collectionReply([
        echoReply('Found 2 references to Cart in the "simple" filesystem'),
        placesReply([
          {
            path: '/project/Cart.php',
            places: [{ start: 12, end: 16, text: 'Cart', lineText: '<?php class Cart {}', line: 0, column: 12 }],
          },
          {
            path: '/project/shop.php',
            places: [{ start: 10, end: 14, text: 'Cart', lineText: '<?php new Cart;', line: 0, column: 10 }],
          },
        ]),
      ]),
    },
    async run({ source, offset, path, mode, filesystem: given, ...parameters }, context) {
      const { project } = analyser();
      const { signal } = context;
      const choices = given ? FILE_SCOPE_NAMES : await project.availableFileScopes();
      const questions = { filesystem: choiceQuestion('Filesystem', choices, { default: choices[0] }) };
      const absolute = context.resolvePath(path);
      const { filesystem, replacement } =
        mode === 'find'
          ? { ...context.ask(questions), replacement: undefined }
          : context.ask({
              replacement: textQuestion('Replacement', {
                default: toText(symbolAt(analyser().ofBuffer(source, absolute), offset)?.name ?? ''),
              }),
              ...questions,
            });
      const [scope] = await Promise.all([project.fileScope(filesystem), project.refresh({ signal })]);
      const analysis = analyser().ofBuffer(source, absolute);
      if (replacement !== undefined) {
        const symbol = symbolAt(analysis, offset);
        const target = symbol && finder().targetOf(analysis, symbol);
        if (!target) throw new UserError(`There is no class, member, function or constant at offset ${offset}`);
        const planned = await planRename(services, analysis, target, replacement, { scope, signal });
        const settlement = settleDoubts(services, planned, parameters, context);
        const replies = await writeFromBuffer(services, settlement, analysis.document, absolute);
        return collectionReply([...replies, placesReply(replacedPlaces(settlement.changeSet))]);
      }
      const names = soughtNamesAt(analysis, offset);
      const list = await (names.length > 0
        ? findNameReferences(services, analysis.view, names, { scope, signal })
        : referencesAt(finder(), analysis, offset, { scope, signal }));
      const message = echoReply(summary(list, scope.name));
      return list.files.length > 0 ? collectionReply([message, placesReply(list.files)]) : message;
    },
  });
}

function summary({ name, files, riskyCount, failures }: ReferenceList, filesystem: string): string {
  const count = files.reduce((sum, { places }) => sum + places.length, 0);
  const found = count === 0 ? 'No references found' : `Found ${count} reference${count === 1 ? '' : 's'}`;
  const risky = riskyCount > 0 ? ` (${riskyCount} risky, not listed)` : '';
  const unread = failures.map(({ path, reason }) => `. Could not search ${path}: ${reason}`).slice(0, 3);
  return `${found} to ${name} in the "${filesystem}" filesystem${risky}${unread.join('')}`;
}
