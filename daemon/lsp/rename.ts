import type * as Lsp from 'vscode-languageserver-protocol';
import { fileMoves, planMove } from '../../features/refactor/move/move-files.js';
import type { RenameServices } from '../../features/refactor/rename/project-edits.js';
import { planRenameAt, renamableAt } from '../../features/refactor/rename/rename.js';
import { statOf } from '../../index-store/files/stamp.js';
import { toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { Handler } from '../server/handlers.js';
import type { PhpWorkspace } from './php-workspace.js';
import { pathOfUri } from './uris.js';
import { canChangeFiles, settledEdit, workspaceEdit } from './workspace-edits.js';

export function renameHandler(php: PhpWorkspace, services: RenameServices): Handler {
  const { project, client } = php;
  const filters: Lsp.FileOperationRegistrationOptions['filters'] = [
    ...project.settings.extensions.map((extension) => ({
      scheme: 'file',
      pattern: { glob: `**/*.${extension.replace(/^\./, '')}`, matches: 'file' as const },
    })),
    { scheme: 'file', pattern: { glob: '**', matches: 'folder' } },
  ];

  /** The editor moves the files itself, after it has made these edits. */
  async function editsBeforeMoves(
    { files }: Lsp.RenameFilesParams,
    signal: AbortSignal,
  ): Promise<Lsp.WorkspaceEdit | null> {
    await project.refresh({ signal });
    const moves = files
      .map(({ oldUri, newUri }) => [pathOfUri(oldUri), pathOfUri(newUri)] as const)
      .filter(([from, to]) => from && to && statOf(from))
      .flatMap(([from, to]) => fileMoves(project, from, to));
    if (moves.length === 0) return null;
    const planned = await planMove(services, moves, {
      signal,
      buffers: php.buffers(),
      scope: await project.fileScope('git'),
    });
    const changes = planned.changes.flatMap((change) =>
      change.kind === 'edit' ? { ...change, moveTo: undefined } : [],
    );
    return settledEdit(php, { ...planned, changes });
  }

  return {
    capabilities: {
      renameProvider: client.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
      workspace: { fileOperations: { willRename: { filters } } },
    },
    methods: {
      'textDocument/prepareRename': async (params, signal) => {
        const { text, analysis, offset } = await php.at(params, signal);
        const { range } = renamableAt(services, analysis, offset).symbol;
        const written = text.bytes.slice(range.start, range.end);
        const start = range.start + written.lastIndexOf('\\') + 1;
        return {
          range: text.rangeOf({ start, end: range.end }),
          placeholder: toText(text.bytes.slice(start, range.end)),
        };
      },

      'textDocument/rename': async (params, signal) => {
        const { text, analysis, offset } = await php.at(params, signal, 'whole');
        const movesFile = canChangeFiles(php, 'rename');
        const changes = await planRenameAt(services, analysis, offset, params.newName, { signal, movesFile });
        // To some editors, null means that the rename failed.
        return settledEdit(php, changes, text) ?? workspaceEdit(php, { ...changes, changes: [] });
      },

      // An error would not stop the move, and some editors would not show it.
      'workspace/willRenameFiles': (params, signal) =>
        editsBeforeMoves(params, signal).catch((error: unknown) => {
          if (!(error instanceof UserError)) throw error;
          client.showMessage('warning', `No reference was updated: ${error.message}`);
          return null;
        }),
    },
  };
}
