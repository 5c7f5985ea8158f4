import { relative } from 'node:path';
import type { Autodoc } from '../../../features/autodoc/autodoc.js';
import type { Report } from '../../../features/autodoc/report.js';
import { isWithin } from '../../../index-store/files/paths.js';
import type { ProjectSetup } from '../../config/project-setup.js';
import type { CommandContext } from '../command.js';

export interface AutodocServices {
  readonly autodoc: Autodoc;
  readonly setup: ProjectSetup;
}

export function shownPath(path: string, { cwd }: CommandContext): string {
  return isWithin(cwd, path) ? relative(cwd, path) : path;
}

export function printReport(
  { warnings, unknowns }: Report,
  { autodoc }: AutodocServices,
  context: CommandContext,
): void {
  for (const { message, path, line = 1 } of warnings)
    context.stderr(`${path ? `${shownPath(path, context)}:${line}: ` : ''}warning: ${message}\n`);
  if (unknowns.size === 0) return;
  const isListed = autodoc.setup.settings['debug.enabled'];
  for (const place of isListed ? unknowns : []) context.stderr(`unknown type: ${place}\n`);
  context.stderr(
    `${unknowns.size} ${unknowns.size === 1 ? 'type is' : 'types are'} unknown${isListed ? '' : '. autodoc.debug.enabled lists them'}\n`,
  );
}
