// All that the engine has worked out about a project. It outlives requests; `Reflector` is the way to ask it.
import { CellTable } from '../derived/cell-table.js';
import { Cell, CellGraph, type CellOptions } from '../derived/cells.js';
import { sameData } from '../derived/same-data.js';
import { GLOBAL_SCOPE } from '../syntax/names.js';
import type { CodeEvaluator } from './code-evaluator.js';
import type { ClassDeclaration } from './declarations.js';
import { enumMembers } from './enum-members.js';
import { MemberTable } from './member-table.js';
import { MemberTypes } from './member-types.js';
import { ProjectInputs } from './project-inputs.js';
import { MemberProviders } from './providers.js';
import { ReflectedClass } from './reflected-class.js';
import type { KeptResults, MemberProvider, Reflector } from './reflector.js';

/** What a member's declaration takes, apart from its docblock. */
const BYTES_PER_MEMBER = 350;
/** A docblock is kept as text and, once it has been read, as a tree. */
const BYTES_PER_DOC_BYTE = 3;

const ALIAS: CellOptions<ReflectedClass | undefined> = { fallback: undefined };

export class Knowledge implements KeptResults {
  readonly graph = new CellGraph();
  readonly inputs = new ProjectInputs(this.graph);
  readonly reflector: Reflector;
  readonly code: CodeEvaluator;
  readonly providers: MemberProviders;
  readonly members: MemberTable;
  readonly memberTypes: MemberTypes;
  /** Of the classes that have been reflected so far. */
  readonly reflectedNames = new Set<string>();

  private readonly classes = new WeakMap<ClassDeclaration, ReflectedClass>();
  private readonly aliases = new Map<string, Cell<ReflectedClass | undefined>>();
  private readonly generated = new Map<string, ClassDeclaration>();
  private readonly tables = new Map<object, CellTable>();

  constructor(
    providers: readonly MemberProvider[],
    reflectorFor: (knowledge: Knowledge) => Reflector,
    evaluatorFor: (knowledge: Knowledge) => CodeEvaluator,
  ) {
    const reflector = (this.reflector = reflectorFor(this));
    const code = (this.code = evaluatorFor(this));
    this.providers = new MemberProviders(providers, this.graph, reflector);
    this.members = new MemberTable(this.graph, (reflected) => [
      ...enumMembers(reflected),
      ...this.providers.membersOf(reflected),
    ]);
    this.memberTypes = new MemberTypes(this.graph, reflector, this.members, code, (method, declared) =>
      this.providers.signatureOf(method, declared),
    );
  }

  findClass(name: string): ReflectedClass | undefined {
    const declaration = this.inputs.declaration('class', name) as ClassDeclaration | undefined;
    if (declaration && declaration.aliasOf === undefined) return this.reflect(declaration);
    if (!declaration && name.includes('\\')) return this.generatedClass(name);
    let alias = this.aliases.get(name);
    if (!alias) this.aliases.set(name, (alias = new Cell(this.graph, () => this.aliasedClass(name), ALIAS)));
    return alias.get();
  }

  reflect(declaration: ClassDeclaration): ReflectedClass {
    let reflected = this.classes.get(declaration);
    if (!reflected) {
      reflected = new ReflectedClass(declaration, this.reflector, this.graph);
      this.classes.set(declaration, reflected);
      this.reflectedNames.add(declaration.name);
      this.graph.bytes += bytesOf(declaration);
    }
    return reflected;
  }

  tableOf(definition: object): CellTable {
    let table = this.tables.get(definition);
    if (!table) this.tables.set(definition, (table = new CellTable()));
    return table;
  }

  /** It stays the same object for as long as its provider says the same of it. */
  private generatedClass(name: string): ReflectedClass | undefined {
    const generated = this.providers.generatedClass(name);
    if (!generated) return undefined;
    const { parent, location } = generated;
    const members = { interfaces: [], traits: [], methods: [], properties: [], constants: [] };
    const declaration: ClassDeclaration = { kind: 'class', name, parent, scope: GLOBAL_SCOPE, ...location, ...members };
    const known = this.generated.get(name);
    if (known && sameData(known, declaration)) return this.reflect(known);
    this.generated.set(name, declaration);
    return this.reflect(declaration);
  }

  /** By `class_alias()`, or by a provider. */
  private aliasedClass(name: string): ReflectedClass | undefined {
    const declaration = this.inputs.declaration('class', name) as ClassDeclaration | undefined;
    const target = declaration ? declaration.aliasOf : this.providers.aliasedClass(name);
    return target === undefined ? undefined : this.findClass(target);
  }
}

function bytesOf({ methods, properties, constants, doc }: ClassDeclaration): number {
  let bytes = (doc?.length ?? 0) * BYTES_PER_DOC_BYTE;
  for (const members of [methods, properties, constants]) {
    for (const member of members) bytes += BYTES_PER_MEMBER + (member.doc?.length ?? 0) * BYTES_PER_DOC_BYTE;
  }
  return bytes;
}
