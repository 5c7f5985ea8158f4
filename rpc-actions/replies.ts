import { type ByteString, toLosslessText } from '../php/text/bytes.js';

export const PROTOCOL_VERSION = '1.0.0';

export const OPEN_TARGETS = ['focused_window', 'vsplit', 'hsplit', 'new_tab'] as const;
export type OpenTarget = (typeof OPEN_TARGETS)[number];

/** What the editor is to do. */
export interface Reply {
  readonly action:
    | 'return'
    | 'return_choice'
    | 'echo'
    | 'error'
    | 'information'
    | 'collection'
    | 'open_file'
    | 'close_file'
    | 'file_references'
    | 'update_file_source'
    | 'replace_file_source'
    | 'input_callback';
  readonly parameters: Readonly<Record<string, unknown>>;
}

export interface Reference {
  readonly start: number;
  readonly end: number;
  /** The whole line, as text. */
  readonly line: string;
  /** 1-based. */
  readonly line_no: number;
  /** The 0-based byte column of `start`. */
  readonly col_no: number;
}

export interface FileReferences {
  readonly file: string;
  readonly references: readonly Reference[];
}

/** Deletes the 0-based lines from `start` up to `end`, then inserts `text`, in what the edits before it left. */
export interface LineEdit {
  readonly start: number;
  readonly end: number;
  readonly text: ByteString;
}

export function returnReply(value: unknown): Reply {
  return { action: 'return', parameters: { value: value ?? null } };
}

export function returnChoiceReply(choices: readonly { readonly name: string; readonly value: unknown }[]): Reply {
  return { action: 'return_choice', parameters: { choices } };
}

export function echoReply(message: string): Reply {
  return { action: 'echo', parameters: { message } };
}

export function errorReply(message: string, details = ''): Reply {
  return { action: 'error', parameters: { message, details } };
}

export function informationReply(information: string): Reply {
  return { action: 'information', parameters: { information } };
}

export function collectionReply(replies: readonly Reply[]): Reply {
  const actions = replies.map(({ action, parameters }) => ({ name: action, parameters }));
  return { action: 'collection', parameters: { actions } };
}

export function openFileReply(
  path: string,
  options: { readonly offset?: number; readonly forceReload?: boolean; readonly target?: OpenTarget } = {},
): Reply {
  const { offset = 0, forceReload = false, target = 'focused_window' } = options;
  return { action: 'open_file', parameters: { path, offset, force_reload: forceReload, target } };
}

export function closeFileReply(path: string): Reply {
  return { action: 'close_file', parameters: { path } };
}

export function fileReferencesReply(files: readonly FileReferences[]): Reply {
  return { action: 'file_references', parameters: { file_references: files } };
}

export function updateFileSourceReply(path: string, source: ByteString, lineEdits: readonly LineEdit[]): Reply {
  const edits = lineEdits.map(({ start, end, text }) => ({
    start: { line: start, character: 0 },
    end: { line: end, character: 0 },
    text: toLosslessText(text),
  }));
  return { action: 'update_file_source', parameters: { path, source: toLosslessText(source), edits } };
}

export function replaceFileSourceReply(path: string, source: ByteString): Reply {
  return { action: 'replace_file_source', parameters: { path, source: toLosslessText(source) } };
}

/** Actions get this from `context.ask`. */
export function inputCallbackReply(
  inputs: readonly { readonly name: string; readonly type: string; readonly parameters: object }[],
  callback: { readonly action: string; readonly parameters: Readonly<Record<string, unknown>> },
): Reply {
  return { action: 'input_callback', parameters: { inputs, callback } };
}
