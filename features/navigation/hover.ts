import type { SignatureParameter } from '../../php/types/type.js';
import { toText, type Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import { type NameHover, nameHoverAt } from '../named/hover.js';
import type { Documentation } from '../render/documentation.js';
import { classView, constantView, functionView, memberView, variableView } from '../render/symbol-views.js';
import {
  classSynopsis,
  constantSynopsis,
  functionSynopsis,
  memberSynopsis,
  parameterSynopsis,
  typeSynopsis,
} from '../render/synopsis.js';
import type { SymbolView } from '../render/views.js';
import { shapePropertyOf } from '../symbols/shape-property.js';
import { symbolAt, typeOfMember, typeOfSymbol, type SymbolAt } from '../symbols/symbol-at.js';

/** One line about what is at an offset. */
export function hoverLine(analysis: Analysis, offset: number): string | undefined {
  const symbol = symbolAt(analysis, offset);
  const named = hoverOfName(analysis, offset, symbol);
  if (named || !symbol) return named?.line;
  const kind = symbol.kind === 'member' ? symbol.memberKind : symbol.kind === 'label' ? 'parameter' : symbol.kind;
  return synopsisOf(analysis, symbol) ?? `${kind} ${toText(symbol.name).replace(/[\r\n][^]*/, '…')}`;
}

/** Markdown about what is at an offset, and the range that it is about. */
export function hoverMarkdown(
  documentation: Documentation,
  analysis: Analysis,
  offset: number,
): { readonly markdown: string; readonly range: Range } | undefined {
  const symbol = symbolAt(analysis, offset);
  const named = hoverOfName(analysis, offset, symbol);
  if (named) return named;
  const pages = symbol ? viewsOf(analysis, symbol).map((view) => documentation.markdown(view)) : [];
  return symbol && pages.length > 0
    ? { markdown: [...new Set(pages)].join('\n\n---\n\n'), range: symbol.range }
    : undefined;
}

function hoverOfName(analysis: Analysis, offset: number, symbol: SymbolAt | undefined): NameHover | undefined {
  const named = nameHoverAt(analysis, offset);
  return named?.standsForSymbol && symbol && ['member', 'class', 'label'].includes(symbol.kind) ? undefined : named;
}

function synopsisOf(analysis: Analysis, symbol: SymbolAt): string | undefined {
  const { reflector } = analysis.types;
  switch (symbol.kind) {
    case 'class':
      return symbol.class && classSynopsis(symbol.class.declaration);
    case 'function':
      return symbol.declaration && functionSynopsis(reflector, symbol.declaration);
    case 'constant':
      return symbol.declaration && constantSynopsis(symbol.declaration);
    case 'member': {
      const [bound] = symbol.members;
      const property = shapePropertyOf(analysis, symbol);
      if (!bound) return property && `${typeSynopsis(property.type)} $${toText(symbol.name)}`;
      const { member } = bound;
      // For one member, there is time to read the code for a type that nothing declares.
      const isUndeclared =
        member.kind === 'method'
          ? reflector.memberTypes.declaredSignature(member).signature.isReturnUndeclared
          : !reflector.memberTypes.declaredValueType(member);
      const inferred =
        isUndeclared && member.kind !== 'constant' && !/^__(?:con|de)struct$/i.test(member.name)
          ? typeOfMember(analysis, bound)
          : undefined;
      return (
        memberSynopsis(reflector, bound) + (inferred && inferred.kind !== 'mixed' ? `: ${typeSynopsis(inferred)}` : '')
      );
    }
    case 'variable': {
      const type = typeOfSymbol(analysis, symbol);
      return typeSynopsis(type.kind === 'class' ? { ...type, late: undefined } : type);
    }
    case 'label': {
      const parameter = parameterOf(symbol);
      return parameter && parameterSynopsis(parameter);
    }
    default:
      return undefined;
  }
}

function viewsOf(analysis: Analysis, symbol: SymbolAt): SymbolView[] {
  const { reflector } = analysis.types;
  switch (symbol.kind) {
    case 'class':
      return symbol.class ? [classView(symbol.class)] : [];
    case 'function':
      return symbol.declaration ? [functionView(reflector, symbol.declaration)] : [];
    case 'constant':
      return symbol.declaration ? [constantView(symbol.declaration)] : [];
    case 'member': {
      const property = shapePropertyOf(analysis, symbol);
      if (property) return [variableView(symbol.name, property.type)];
      return symbol.members.map((bound) => memberView(reflector, bound));
    }
    case 'variable':
    case 'label': {
      const type = typeOfSymbol(analysis, symbol);
      return [variableView(symbol.name, type.kind === 'class' ? { ...type, late: undefined } : type)];
    }
    default:
      return [];
  }
}

function parameterOf({ callees, name }: Extract<SymbolAt, { kind: 'label' }>): SignatureParameter | undefined {
  return callees.flatMap(({ signature }) => signature.parameters).find((parameter) => parameter.name === name);
}
