import { toText } from '../php/text/bytes.js';
import { widelyUsedSites, type Site } from './corpus.js';

export interface Query {
  readonly action: string;
  /** Its own sites, in place of the random ones. */
  sites?(paths: readonly string[]): Site[];
  /** For a second row of one action. */
  readonly label?: string;
  parameters(site: Site): Record<string, unknown>;
}

/** The source with the rest of the call's line cut off after `->`, as while typing. */
function whileTyping({ source, call }: Site): string {
  return toText(source.slice(0, call.name.start) + source.slice(call.name.start).replace(/^[^\n]*/, ''));
}

/** The first three letters of the file's class, in place of the call and the rest of its line. */
function whileNaming({ source, call, className }: Site): Record<string, unknown> {
  const before = `${source.slice(0, call.start)}new ${className.slice(0, 3)}`;
  return { source: toText(before + source.slice(call.start).replace(/^[^\n]*/, '')), offset: before.length };
}

function atCall({ source, path, call }: Site): Record<string, unknown> {
  return { source: toText(source), path, offset: call.name.start + 1 };
}

/** Also the first question after a restart. */
export const COMPLETE: Query = {
  action: 'complete',
  parameters: (site) => ({ source: whileTyping(site), offset: site.call.name.start }),
};

/** Each is timed over the socket and one-shot. To measure another action, add a row. */
export const QUERIES: readonly Query[] = [
  { action: 'echo', parameters: () => ({ message: 'hello' }) },
  COMPLETE,
  { action: 'complete', label: 'complete names', parameters: whileNaming },
  { action: 'signature_help', parameters: (site) => ({ ...atCall(site), offset: site.call.arguments.start + 1 }) },
  { action: 'goto_definition', parameters: atCall },
  { action: 'hover', parameters: ({ source, call }) => ({ source: toText(source), offset: call.name.start + 1 }) },
  { action: 'references', sites: widelyUsedSites, parameters: (site) => ({ ...atCall(site), filesystem: 'simple' }) },
  {
    action: 'types',
    parameters: ({ source, path, call }) => ({ source: toText(source), path, ranges: [[call.start, call.end]] }),
  },
  { action: 'diagnostics', parameters: ({ source, path }) => ({ source: toText(source), path }) },
  { action: 'class_search', parameters: ({ className }) => ({ short_name: className }) },
  { action: 'file_info', parameters: ({ path }) => ({ path }) },
  { action: 'index', parameters: () => ({}) },
];
