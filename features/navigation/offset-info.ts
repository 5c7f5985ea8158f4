import type { Project } from '../../index-store/project.js';
import type { Binding } from '../../php/inference/scope.js';
import { classTypesOf } from '../../php/reflection/member-lookup.js';
import { shortName } from '../../php/syntax/names.js';
import { toText } from '../../php/text/bytes.js';
import { WORD } from '../../php/text/identifiers.js';
import { printType } from '../../php/types/print.js';
import { MIXED, scalarValue, type Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import { symbolAt, typeOfSymbol, type SymbolAt } from '../symbols/symbol-at.js';
import { variableOccurrences } from '../symbols/variable-occurrences.js';
import { locate } from './definitions.js';

const OWN_PROPERTY = new RegExp(String.raw`^\$this->(${WORD})$`);

/** As the protocol has it. */
export interface OffsetInfo {
  readonly symbol: string;
  readonly symbol_type: string;
  readonly start: number;
  readonly end: number;
  readonly type: string;
  readonly container_type: string | null;
  readonly value: string;
  readonly offset: number;
}

/** Each entry is `name = (type) value`, under the offset where it was last set. An empty part is left out. */
export interface FrameInfo {
  readonly locals?: Readonly<Record<number, string>>;
  readonly properties?: Readonly<Record<number, string>>;
}

export function offsetInfo(analysis: Analysis, offset: number): OffsetInfo {
  const symbol = symbolAt(analysis, offset);
  const type = symbol ? typeOfSymbol(analysis, symbol) : MIXED;
  const { start, end } = symbol?.range ?? { start: offset, end: offset };
  const isFullName = symbol?.kind === 'class' || symbol?.kind === 'function' || symbol?.kind === 'constant';
  return {
    symbol: symbol ? toText(isFullName ? shortName(symbol.name) : symbol.name) : '<unknown>',
    symbol_type: symbolType(symbol),
    start: symbol && analysis.document.file.source[start - 1] === '$' ? start - 1 : start,
    end,
    type: typeText(type),
    container_type: symbol?.kind === 'member' ? typeText(symbol.receiver) : null,
    value: valueText(type),
    offset,
  };
}

/** The files of the classes that `offsetInfo` gives as the type and the container. */
export function typePaths(
  project: Project,
  analysis: Analysis,
  offset: number,
): Record<'type_path' | 'class_type_path', string | null> {
  const symbol = symbolAt(analysis, offset);
  const pathOf = (type: Type | undefined): string | null => {
    const [reflected] = classTypesOf(type ?? MIXED).flatMap(
      ({ name }) => analysis.types.reflector.findClass(name) ?? [],
    );
    return reflected ? locate(project, reflected.declaration).path || null : null;
  };
  return {
    type_path: pathOf(symbol && typeOfSymbol(analysis, symbol)),
    class_type_path: pathOf(symbol?.kind === 'member' ? symbol.receiver : undefined),
  };
}

export function frameInfo({ types, document: { file } }: Analysis, offset: number): FrameInfo {
  const { variables, facts } = types.scopeAt(offset);
  const entry = (name: string, { type }: Binding): string => `${toText(name)} = (${typeText(type)}) ${valueText(type)}`;
  const locals: Record<number, string> = {};
  for (const [key, binding] of variables) {
    const name = key.slice(1);
    const { scope, occurrences } = variableOccurrences(file, name, offset);
    const before = occurrences.filter(({ node }) => node && node.start <= offset);
    const set = name === 'this' ? undefined : (before.findLast(({ form }) => form !== 'read') ?? before[0]);
    let at = set?.node?.start ?? scope.start;
    while (at in locals) at++;
    locals[at] = entry(name, binding);
  }
  const properties: Record<number, string> = {};
  for (const [key, binding] of facts) {
    const [, name] = OWN_PROPERTY.exec(key) ?? [];
    if (name !== undefined) properties[Math.max(0, file.source.lastIndexOf(key, offset))] = entry(name, binding);
  }
  return Object.fromEntries(Object.entries({ locals, properties }).filter(([, part]) => Object.keys(part).length > 0));
}

function symbolType(symbol: SymbolAt | undefined): string {
  switch (symbol?.kind) {
    case undefined:
    case 'null':
      return '<unknown>';
    case 'constant':
      return 'declared_constant';
    case 'label':
      return 'variable';
    case 'member': {
      const member = symbol.members[0]?.member;
      return member?.kind === 'constant' && member.declaration?.isCase ? 'case' : symbol.memberKind;
    }
    default:
      return symbol?.kind ?? '<unknown>';
  }
}

/** A literal's value has a field of its own. */
function typeText(type: Type): string {
  if (type.kind === 'mixed') return '<missing>';
  if (type.kind === 'class') return toText(printType({ ...type, late: undefined, enumCase: undefined }));
  return scalarValue(type) === undefined || (type.kind === 'string' && type.classOf)
    ? toText(printType(type))
    : type.kind;
}

function valueText(type: Type): string {
  const value = scalarValue(type) ?? null;
  if (value === null) return 'NULL';
  return toText(printType(type.kind === 'string' ? { ...type, classOf: undefined } : type));
}
