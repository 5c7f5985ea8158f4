import type { Callee } from '../../php/inference/flow.js';
import { docblockOf, tagsOf } from '../../php/reflection/docblocks.js';
import type { ArgumentList, Node, SourceFile } from '../../php/syntax/ast.js';
import { shortName } from '../../php/syntax/names.js';
import { walk } from '../../php/syntax/walk.js';
import { isSpace, toText } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import { parameterSynopsis, typeSynopsis } from '../render/synopsis.js';
import { callSiteAt, parameterAt, type CallSite } from './call-site.js';
import { refuseOffsetOutside } from './completion.js';

/** Its strings are ordinary text. */
export interface SignatureInfo {
  /** Such as `add(string $sku, int $count = 1): void`. */
  readonly label: string;
  readonly documentation: string;
  /** Each label is a part of the signature's, starting at that string index. */
  readonly parameters: readonly { readonly label: string; readonly start: number; readonly documentation: string }[];
  /** Undefined where the cursor's argument fills none. */
  readonly activeParameter: number | undefined;
}

/** What the innermost call around the offset may run: one signature for each alternative of its receiver. */
export function signaturesAt({ document: { file }, types }: Analysis, offset: number): SignatureInfo[] {
  refuseOffsetOutside({ source: file.source, offset });
  const nodes = nodesAround(file, offset);
  const innermost = nodes.findLastIndex(({ kind }) => kind === 'ArgumentList' || kind === 'Block');
  const site = callSiteAt(types, nodes, innermost);
  if (!site) return [];
  const position = positionIn(file, site.list, offset);
  const signatures = site.callees.map((callee) => describe(callee, site, position));
  return signatures.filter(({ label }, index) => signatures.findIndex((other) => other.label === label) === index);
}

/** Those that hold the last byte before the cursor, spaces aside, and whose brackets it does not close. */
function nodesAround(file: SourceFile, offset: number): Node[] {
  // An unclosed list ends with its last token, which may be some way before the cursor.
  let anchor = offset;
  while (isSpace(file.source.charCodeAt(anchor - 1))) anchor--;
  const nodes: Node[] = [];
  walk(file, (node) => {
    const isClosed = node.kind === 'ArgumentList' ? node.isClosed : node.kind === 'Block';
    const holds = node.start < anchor && (anchor < node.end || (anchor === node.end && !isClosed));
    if (holds) nodes.push(node);
    return holds;
  });
  return nodes;
}

/** How many of the list's own commas stand before the offset. */
function positionIn({ source }: SourceFile, { items }: ArgumentList, offset: number): number {
  const passed = items.filter(({ end }) => end <= offset);
  const last = passed.at(-1);
  if (!last) return 0;
  const gap = source.slice(last.end, offset).replace(/\/\*[^]*?\*\/|(?:\/\/|#).*/g, '');
  return passed.length - (gap.includes(',') ? 0 : 1);
}

function describe(callee: Callee, { list, isConstructor }: CallSite, position: number): SignatureInfo {
  const { signature, method } = callee;
  const declaration = method?.member.declaration ?? callee.function;
  const docblock = declaration && docblockOf(declaration);
  const documented = docblock ? tagsOf(docblock, 'param') : [];
  let label = `${toText(nameOf(callee, isConstructor))}(`;
  const parameters = signature.parameters.map((parameter, index) => {
    const text = parameter.name === '' ? typeSynopsis(parameter.type) : parameterSynopsis(parameter);
    const start = (label += index > 0 ? ', ' : '').length;
    label += text;
    const tag = documented.find(({ variable, description }) => variable?.name === parameter.name && description !== '');
    return { label: text, start, documentation: toText(tag?.description ?? '') };
  });
  label += isConstructor || signature.isReturnUndeclared ? ')' : `): ${typeSynopsis(signature.returns)}`;
  const active = parameterAt(signature, list.items, position);
  const documentation = toText(method?.member.tag?.description ?? docblock?.description ?? '');
  return { label, documentation, parameters, activeParameter: active && signature.parameters.indexOf(active) };
}

function nameOf({ method, function: declaration, signature: { returns } }: Callee, isConstructor: boolean): string {
  if (!isConstructor) return method?.member.name ?? (declaration ? shortName(declaration.name) : 'callable');
  const created = method?.through ?? returns;
  return created.kind === 'class' && !created.name.includes('@') ? shortName(created.name) : 'class';
}
