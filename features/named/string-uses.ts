// Decides which places a string stands in. The tests go from cheap to costly: the name of what gets the string, its
// position, whether the project has such things, and only then types.
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { Attribute, Call, Node, StringLiteral } from '../../php/syntax/ast.js';
import { isGenerated } from '../../php/syntax/templates/written-code.js';
import { lowerAscii } from '../../php/text/bytes.js';
import { classType, type Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import { isOrInherits, reachesClass } from './classes-behind.js';
import type { NameKind, NamePlace, NameUse, StringUse } from './kind.js';
import { type KnownPlace, wordsOf } from './name-tables.js';
import { isAtPosition, type Site, siteOf } from './sites.js';

export class PlacedString implements NameUse {
  readonly reflector: Reflector;
  readonly string: StringLiteral;

  constructor(
    readonly analysis: Analysis,
    readonly kind: NameKind,
    readonly place: NamePlace,
    readonly path: readonly Node[],
    readonly call: Call | Attribute | undefined,
    readonly name = '',
    readonly before = '',
  ) {
    this.reflector = analysis.types.reflector;
    this.string = path.at(-1) as StringLiteral;
  }

  get receiver(): Type | undefined {
    const { call } = this;
    return call?.kind === 'MethodCall' || call?.kind === 'StaticCall'
      ? this.analysis.types.receiverOf(call)
      : undefined;
  }

  get class(): ReflectedClass | undefined {
    const node = this.path.findLast((outer) => outer.kind === 'ClassLike');
    return node && this.reflector.classOfNode(node, this.analysis.document);
  }

  naming(kind: NameKind, name: string, before: string): PlacedString {
    const { analysis, place, path, call } = this;
    return new PlacedString(analysis, kind, place, path, call, kind.canonical?.(name) ?? name, before);
  }
}

/** `path` goes from the file down to a string, and is copied if it is kept. Each kind gets its first place that fits. */
export function placesOfString(analysis: Analysis, path: readonly Node[], site = siteOf(path)): PlacedString[] {
  const found = site ? placesAtSite(analysis, path, site) : [];
  const { value } = path.at(-1) as StringLiteral;
  for (const { place, kind } of analysis.names?.textPlaces ?? []) {
    if (!place.matching?.test(value) || found.some((use) => use.kind === kind) || !isActive(kind, analysis)) continue;
    const use = new PlacedString(analysis, kind, place, [...path], site?.call);
    if (!place.when || place.when(use)) found.push(use);
  }
  return found;
}

function placesAtSite(analysis: Analysis, path: readonly Node[], site: Site): PlacedString[] {
  const found: PlacedString[] = [];
  for (const { place, kind, positions } of candidatesAt(analysis, site, path)) {
    if (found.some((use) => use.kind === kind)) continue;
    if (!positions.some((position) => isAtPosition(site.steps, position))) continue;
    const isArgument = isWantedArgument(site, place);
    if (isArgument === false || !isActive(kind, analysis)) continue;
    const use = new PlacedString(analysis, kind, place, [...path], site.call);
    if (!hasWantedOwner(site, use) || !(isArgument ?? isWantedParameter(site, use))) continue;
    if (!place.when || place.when(use)) found.push(use);
  }
  return found;
}

function candidatesAt({ names, types, document }: Analysis, site: Site, path: readonly Node[]): readonly KnownPlace[] {
  if (site.kind !== 'data') return names?.placesAt(site.kind, site.name) ?? [];
  // The keys `#text` and `!tag` are not in the file.
  if (isGenerated(document.file, path.at(-1) as Node)) return [];
  return names?.placesInData(types.language?.claimsOf?.(document.path) ?? []) ?? [];
}

export function isActive(kind: NameKind, { types }: Analysis): boolean {
  return !kind.isActive || kind.isActive(types.reflector);
}

function wantedArguments({ argument = 0 }: NamePlace): readonly (string | number)[] {
  return typeof argument === 'object' ? argument : [argument];
}

/** The argument's label, or else its position. After a spread, it has neither. */
function passedAs({ call, argument }: Site): string | number | undefined {
  if (!argument || argument.label) return argument?.label?.name;
  const given = call?.arguments?.items ?? [];
  const position = given.indexOf(argument);
  return given.slice(0, position).some(({ spread }) => spread) ? undefined : position;
}

/** Undefined if the place and the call tell arguments apart in different ways, so that it takes the parameters to say. */
function isWantedArgument(site: Site, place: NamePlace): boolean | undefined {
  const wanted = wantedArguments(place);
  if (!site.argument || wanted.includes('*')) return true;
  const passed = passedAs(site);
  if (passed === undefined) return false;
  if (wanted.includes(passed)) return true;
  return wanted.every((argument) => typeof argument === typeof passed) ? false : undefined;
}

function isWantedParameter(site: Site, use: StringUse): boolean {
  const passed = passedAs(site);
  const parameters = parametersAt(site, use);
  const other =
    typeof passed === 'number' ? parameters[passed]?.name : parameters.findIndex(({ name }) => name === passed);
  return other !== undefined && wantedArguments(use.place).includes(other);
}

function parametersAt({ call, name }: Site, { analysis, reflector }: StringUse): readonly { name: string }[] {
  if (call?.kind === 'FunctionCall')
    return (call.callee.kind === 'Name' ? reflector.functionNamed(call.callee)?.parameters : undefined) ?? [];
  const [bound] =
    call?.kind === 'MethodCall' || call?.kind === 'StaticCall'
      ? analysis.types.membersOf(call)
      : reflector.findMembers(classType(name), 'method', '__construct');
  return bound?.member.kind === 'method'
    ? reflector.memberTypes.declaredSignature(bound.member).signature.parameters
    : [];
}

/** Whether it is the place's function or class, and not just one with a like name. */
function hasWantedOwner(site: Site, use: StringUse): boolean {
  const { place, reflector, call } = use;
  const isAmong = (reflected: ReflectedClass | undefined, names: readonly string[]): boolean =>
    reflected !== undefined && names.some((name) => isOrInherits(reflected, name));
  switch (site.kind) {
    case 'function': {
      const declared =
        call?.kind === 'FunctionCall' && call.callee.kind === 'Name' ? reflector.functionNamed(call.callee) : undefined;
      return wordsOf(place.function).some((name) => lowerAscii(name) === lowerAscii(declared?.name ?? site.name));
    }
    case 'attribute':
      return wordsOf(place.attribute).includes(site.name);
    case 'new':
      return wordsOf(place.new).includes(site.name) || isAmong(reflector.findClass(site.name), wordsOf(place.new));
    case 'method': {
      const receiver = place.class && use.receiver;
      return !receiver || reachesClass(reflector, receiver, wordsOf(place.class));
    }
    default:
      return !place.class || isAmong(use.class, wordsOf(place.class));
  }
}
