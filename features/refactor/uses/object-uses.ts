// Finds code that depends on a class's members without naming them: `json_encode($cart)` and `foreach ($cart as …)`
// list its properties, `new Cart` calls its constructor, and `clone $cart` its `__clone`.
import type { Visibility } from '../../../php/reflection/declarations.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { partsOf } from '../../../php/types/transform.js';
import type { Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { classId } from '../../navigation/subtypes.js';
import type { ClassScope } from './class-scope.js';
import { isThis, pathsMatching, type Use } from './place.js';

interface Listing {
  /** `reachable` lists the properties that the calling code could read. */
  readonly shows: 'public' | 'reachable' | 'all';
  /** A class with this interface says for itself what is listed. */
  readonly unlessA?: string;
  /** Objects inside an array are listed too. */
  readonly isDeep?: boolean;
}

const LISTING_FUNCTIONS = new Map<string, Listing>([
  ['get_object_vars', { shows: 'reachable' }],
  ['json_encode', { shows: 'public', unlessA: 'JsonSerializable', isDeep: true }],
  ['http_build_query', { shows: 'reachable', isDeep: true }],
  ['serialize', { shows: 'all', unlessA: 'Serializable', isDeep: true }],
  ['var_export', { shows: 'all', isDeep: true }],
  ['get_mangled_object_vars', { shows: 'all' }],
]);
const LISTING_WORDS = new RegExp(String.raw`${[...LISTING_FUNCTIONS.keys()].join('|')}|foreach|\(\s*array\s*\)`, 'gi');

/** `needs` is the narrowest visibility of the properties that it shows. */
export interface ListingUse extends Use {
  /** It shows every property, under a name that tells its visibility. */
  readonly showsAll: boolean;
}

export function findListings(scope: ClassScope, maxFiles = Infinity): ListingUse[] {
  return searchClassFiles(scope, LISTING_WORDS, maxFiles, (analysis, node): ListingUse | undefined => {
    const [subject, listing] = listingBy(node) ?? [];
    if (!subject || !listing) return undefined;
    const isListed = classesIn(scope, analysis.types.typeOf(subject), listing.isDeep).some(
      (reflected) => mayBeHolder(scope, reflected, subject) && !(listing.unlessA && scope.owner.isA(listing.unlessA)),
    );
    if (!isListed) return undefined;
    const needs = { public: 'public', all: 'private', reachable: neededAt(scope, analysis, node) } as const;
    return { analysis, range: subject, needs: needs[listing.shows], showsAll: listing.shows === 'all' };
  });
}

function listingBy(node: Node): [Node | undefined, Listing | undefined] | undefined {
  if (node.kind === 'Foreach') return [node.subject, { shows: 'reachable', unlessA: 'Traversable' }];
  if (node.kind === 'Cast' && node.to === 'array') return [node.operand, { shows: 'all' }];
  if (node.kind !== 'FunctionCall') return undefined;
  return [node.arguments.items[0]?.value, LISTING_FUNCTIONS.get(calledFunction(node) ?? '')];
}

/** An ancestor's `$this` may be of the class. Any other value of an ancestor's type would give too many false leads. */
function mayBeHolder(scope: ClassScope, reflected: ReflectedClass, subject: Node): boolean {
  return scope.isHolder(reflected) || (isThis(subject) && scope.isRelative(reflected));
}

/** Each `new` that runs the owner's constructor, and each `Cart::class`, which may be handed to a container. */
export function findInstantiations(scope: ClassScope): Use[] {
  return searchClassFiles(scope, /new|::\s*class/gi, Infinity, (analysis, node): Use | undefined => {
    const isClassName =
      node.kind === 'ClassConstantFetch' && node.name.kind === 'Identifier' && /^class$/i.test(node.name.name);
    if (node.kind !== 'New' && !isClassName) return undefined;
    const type = node.kind === 'New' ? analysis.types.typeOf(node) : analysis.types.receiverOf(node);
    if (!runsOwnMethod(scope, type, '__construct')) return undefined;
    const isAnonymous = node.kind === 'New' && node.class.kind === 'ClassLike';
    const range = isAnonymous ? { start: node.start, end: node.start + 'new'.length } : node;
    return { analysis, range, needs: neededAt(scope, analysis, node) };
  });
}

export function findClones(scope: ClassScope): Use[] {
  return searchClassFiles(scope, /clone/gi, Infinity, (analysis, node): Use | undefined =>
    node.kind === 'Clone' && runsOwnMethod(scope, analysis.types.typeOf(node.operand), '__clone')
      ? { analysis, range: node, needs: neededAt(scope, analysis, node) }
      : undefined,
  );
}

function runsOwnMethod({ reflector, owner }: ClassScope, type: Type, name: string): boolean {
  return reflector.findMembers(type, 'method', name).some(({ member }) => classId(member.owner) === classId(owner));
}

function neededAt(scope: ClassScope, { types }: Analysis, node: Node): Visibility {
  return scope.visibilityFrom(types.classAt(node.start));
}

function classesIn(scope: ClassScope, type: Type, isDeep = false): ReflectedClass[] {
  const own = classTypesOf(type).flatMap(({ name }) => scope.reflector.findClass(name) ?? []);
  const mayHoldObjects = isDeep && type.kind !== 'class' && type.kind !== 'string';
  return mayHoldObjects ? [...own, ...partsOf(type).flatMap((part) => classesIn(scope, part, true))] : own;
}

function searchClassFiles<Found>(
  scope: ClassScope,
  pattern: RegExp,
  maxFiles: number,
  judge: (analysis: Analysis, node: Node) => Found | undefined,
): Found[] {
  const paths = scope.filesNamingClass.filter((path) => scope.textOf(path).search(pattern) >= 0).slice(0, maxFiles);
  return paths.flatMap((path) => {
    const analysis = scope.open(path);
    if (!analysis) return [];
    const { file } = analysis.document;
    const nodes = pathsMatching(file, file.source, pattern).flatMap((outer) => outer.at(-1) ?? []);
    return nodes.flatMap((node) => judge(analysis, node) ?? []);
  });
}
