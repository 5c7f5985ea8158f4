// The type of a property that declares none, or says little, from what the class's methods assign to it:
//
//     private $clock;
//     function __construct() { $this->clock = new Clock(); }   // Clock
import type { ClassDeclaration, Declaration } from '../reflection/declarations.js';
import { derived } from '../reflection/derived.js';
import type { ReflectedProperty } from '../reflection/member.js';
import { type ReflectedClass } from '../reflection/reflected-class.js';
import type { Reflector } from '../reflection/reflector.js';
import { lowerAscii } from '../text/bytes.js';
import { wholeWord } from '../text/identifiers.js';
import { entriesOf } from '../types/iteration.js';
import { widenLiterals } from '../types/transform.js';
import {
  alternatives,
  type AnyArrayType,
  ARRAY_KEY,
  arrayOf,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  STRING,
  type Type,
} from '../types/type.js';
import { entriesOfArray, mapAlternatives, nullable, probably, union, unionOf, withoutNull } from '../types/union.js';
import { isVague, likelyPart, sharpened } from '../types/vague.js';
import { aboutFunction, type AnalysedUnit, type BodyAnalyses } from './body-analyses.js';
import type { Findings } from './flow.js';
import { type PropertyWrite, propertyWritesIn } from './property-writes.js';
import { unitAround } from './units.js';

/** Of the methods that assign a property, this many are read. With more, its type is only likely. */
const MAX_ASSIGNING_METHODS = 5;
/** They run before any other method does. */
const INITIALISERS = new Set(['__construct', 'setup', 'setupbeforeclass']);
const TOPIC = 'writes';

/** A method that writes to some property. */
interface Writer extends Pick<Declaration, 'name' | 'offset'> {
  readonly path: string;
  readonly isInitialiser: boolean;
  readonly isLazy: boolean;
}

/** What one method puts into one property. */
type Written = Record<'whole' | 'element', Type>;

interface Assigned extends Written {
  readonly hasWriters: boolean;
  readonly isInitialised: boolean;
  readonly isLazy: boolean;
}

/** By the property's name. It is filled as properties are asked about, and emptied when the class's file changes. */
const knownWriters = derived<Map<string, readonly Writer[]> | undefined, ReflectedClass>(
  (reflector, { declaration }) => reflector.declaringFile(declaration.path) && new Map(),
  { fallback: undefined },
);

function writersIn(reflector: Reflector, reflected: ReflectedClass, property: string): readonly Writer[] {
  const known = knownWriters(reflector, reflected);
  const writers = known?.get(property) ?? findWriters(reflector, reflected.declaration, property);
  known?.set(property, writers);
  return writers;
}

/** It reads only syntax, and only of methods whose text may write the property, as a long file is parsed on demand. */
function findWriters(reflector: Reflector, { path, offset }: ClassDeclaration, property: string): Writer[] {
  const file = reflector.declaringFile(path)?.file;
  const node = file && unitAround(file, { start: offset, end: offset + 1 }).class;
  const possibleWrite = new RegExp(String.raw`${wholeWord(property)}(?!\(|\??->)`);
  const writers: Writer[] = [];
  for (const method of node?.members ?? []) {
    if (method.kind !== 'Method') continue;
    const { name, start } = method.name;
    const isInitialiser = INITIALISERS.has(lowerAscii(name));
    const hasEnough = writers.length > MAX_ASSIGNING_METHODS && !isInitialiser;
    if (hasEnough || !possibleWrite.test(file?.source.slice(start, method.end) ?? '')) continue;
    const writes = propertyWritesIn(method).filter((write) => write.property === property);
    const isLazy = writes.some((write) => write.isLazy && write.kind === 'whole');
    if (writes.length > 0) writers.push({ path, name, offset: start, isInitialiser, isLazy });
  }
  return writers;
}

export class AssignedProperties {
  constructor(
    private readonly reflector: Reflector,
    private readonly bodies: BodyAnalyses,
  ) {}

  /**
   * It is certain if a constructor, `setUp()` or a lazy getter fills it, or if only its own class can. What setters
   * assign to any other property is just likely.
   */
  undeclaredType(property: ReflectedProperty, receiver: ReflectedClass | undefined): Type {
    const assigned = this.assigned(property, receiver);
    if (!assigned) return MIXED;
    const { whole, element, isInitialised, isLazy } = assigned;
    const value = mapAlternatives(whole, (type) =>
      isArrayType(type) ? this.withElements(type, element, property) : type,
    );
    const isCertain = isInitialised || isLazy || (assigned.hasWriters && this.isFilledOnlyByItsClass(property));
    const startsAsNull = !isInitialised && property.declaration?.default === undefined;
    if (isCertain && withoutNull(value).kind !== 'never') return startsAsNull ? nullable(value) : value;
    return probably(union(value, listOf(likelyPart(probably(element)) ?? NEVER)));
  }

  filledType(property: ReflectedProperty, declared: Type, receiver: ReflectedClass | undefined): Type {
    const assigned = this.assigned(property, receiver);
    if (!assigned) return declared;
    const { reflector } = this;
    // A promoted property starts with whatever the caller gives.
    const whole = union(assigned.whole, property.declaration?.isPromoted ? declared : NEVER);
    return mapAlternatives(declared, (type) => {
      if (type.kind !== 'array' && type.kind !== 'iterable')
        return isVague(type, reflector)
          ? sharpened(type, this.isSealed(property) && type.kind === 'object' ? whole : probably(whole), reflector)
          : type;
      const items = union(entriesOf(withoutNull(whole), reflector).value, assigned.element);
      return type.value.kind === 'mixed' ? { ...type, value: this.weighedItems(items, property) } : type;
    });
  }

  /** Whether only its own class can change it. */
  private isSealed({ visibility, declaration, owner }: ReflectedProperty): boolean {
    if (owner.declaration.kind === 'trait' || owner.declaration.traits.length > 0)
      return declaration?.isReadonly === true;
    return (
      visibility === 'private' || declaration?.isReadonly === true || (visibility === 'protected' && owner.isFinal)
    );
  }

  /** A mapper or a container fills an annotated property by reflection. */
  private isFilledOnlyByItsClass(property: ReflectedProperty): boolean {
    const { attributes = [], doc = '' } = property.declaration ?? {};
    return this.isSealed(property) && attributes.length === 0 && !/@[A-Z]|@inject|@required/.test(doc);
  }

  /** Items are certain only if they are objects, and no other code can add to them. */
  private weighedItems(items: Type, property: ReflectedProperty): Type {
    const areObjects = items.kind !== 'never' && alternatives(items).every((type) => type.kind === 'class');
    return areObjects && this.isSealed(property) ? items : probably(items);
  }

  private withElements(array: AnyArrayType, element: Type, property: ReflectedProperty): Type {
    const isEmpty = array.kind === 'shape' && array.items.length === 0;
    if (!isEmpty && element.kind === 'never') return array;
    return arrayOf(ARRAY_KEY, this.weighedItems(union(entriesOfArray(array).value, element), property));
  }

  private assigned(property: ReflectedProperty, receiver: ReflectedClass | undefined): Assigned | undefined {
    const { declaration, owner, name } = property;
    if (!declaration || owner.declaration.extension !== undefined) return undefined;
    const writers = this.writersOf(property, receiver);
    const initial =
      declaration.default === undefined ? NEVER : this.reflector.code.valueOf(declaration.default, owner.declaration);
    const wholes = [initial];
    const elements: Type[] = [];
    // A value that a method makes from the property itself adds nothing to it, so only the initialisers count there.
    const open = this.bodies.openQuestion;
    const isOpen = ({ path, offset }: Writer): boolean =>
      open?.topic === TOPIC && open.path === path && open.range.start === offset;
    const counted = writers.some(isOpen)
      ? writers.filter((writer) => writer.isInitialiser && !isOpen(writer))
      : writers;
    for (const [index, writer] of counted.entries()) {
      const written = index < MAX_ASSIGNING_METHODS ? this.writtenBy(writer)?.get(name) : undefined;
      wholes.push(written?.whole ?? MIXED);
      elements.push(written?.element ?? NEVER);
      if (index === MAX_ASSIGNING_METHODS) break;
    }
    return {
      whole: unionOf(wholes.map(withAnyLiterals)),
      element: withAnyLiterals(unionOf(elements)),
      hasWriters: counted.length > 0 && counted.length === writers.length,
      isInitialised: counted.some(({ isInitialiser }) => isInitialiser),
      isLazy: counted.some(({ isLazy }) => isLazy),
    };
  }

  /** Initialisers first. A subclass's methods count if the property is reached through that subclass. */
  private writersOf(
    { owner, host, name, visibility }: ReflectedProperty,
    receiver: ReflectedClass | undefined,
  ): Writer[] {
    const classes = new Set([owner, host]);
    let below = visibility === 'private' || !receiver?.lineage.has(host) ? undefined : receiver;
    for (; below && !classes.has(below); below = below.parent) classes.add(below);
    return [...classes]
      .filter(({ declaration }) => declaration.extension === undefined && declaration.methods.length > 0)
      .flatMap((reflected) => writersIn(this.reflector, reflected, name))
      .sort((a, b) => Number(b.isInitialiser) - Number(a.isInitialiser));
  }

  private writtenBy(writer: Writer): ReadonlyMap<string, Written> | undefined {
    return this.bodies.ask({ topic: TOPIC, ...aboutFunction(writer.path, writer), answer: valuesWritten });
  }
}

function valuesWritten({ unit: { node }, findings }: AnalysedUnit): Map<string, Written> {
  const values = new Map<string, Written>();
  for (const write of node.kind === 'Method' ? propertyWritesIn(node) : []) {
    const written = values.get(write.property) ?? { whole: NEVER, element: NEVER };
    const part = write.kind === 'whole' ? 'whole' : 'element';
    values.set(write.property, { ...written, [part]: union(written[part], valueOfWrite(write, findings)) });
  }
  return values;
}

function valueOfWrite({ assignment }: PropertyWrite, { types }: Findings): Type {
  if (!assignment) return MIXED;
  if (assignment.kind === 'Assignment' || assignment.operator === '??') return types.get(assignment.value) ?? MIXED;
  if (assignment.operator === '.') return STRING;
  const operand = types.get(assignment.value) ?? MIXED;
  return alternatives(operand).some((type) => isArrayType(type) || type.kind === 'float') ? operand : NEVER;
}

/** What was seen is a sample: other literals may come. A `false` that stands for failure stays. */
export function withAnyLiterals(type: Type): Type {
  return mapAlternatives(type, (part) => (part.kind === 'bool' && type !== part ? part : widenLiterals(part)));
}
