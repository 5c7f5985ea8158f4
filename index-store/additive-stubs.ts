import type { ClassDeclaration } from '../php/reflection/declarations.js';
import { symbolKey } from '../php/syntax/names.js';
import { declarationNamed } from './declared-names.js';
import type { ProjectView } from './project-view.js';

const TRAIT_NAME = /^(.+)@stub(\d+)$/;

// Derived declarations stay the same objects for as long as what they were made from does.
const traitsByStub = new WeakMap<ClassDeclaration, ClassDeclaration>();
const extensions = new WeakMap<ClassDeclaration, { stubs: ClassDeclaration[]; extended: ClassDeclaration }>();

/**
 * Stub files whose classes add members to the real classes of the same names. Each is presented as a trait, named
 * `Class@stub0`, that the real class uses: its members then keep their own file, offsets and imports.
 */
export class AdditiveStubs {
  constructor(
    private readonly project: ProjectView,
    private readonly paths: readonly string[],
  ) {}

  has(path: string): boolean {
    return this.paths.includes(path);
  }

  extend(type: ClassDeclaration): ClassDeclaration {
    if (this.paths.length === 0 || this.has(type.path)) return type;
    const stubs = this.paths.flatMap((_path, index) => this.findTrait(`${type.name}@stub${index}`) ?? []);
    if (stubs.length === 0) return type;
    const known = extensions.get(type);
    if (known?.stubs.length === stubs.length && stubs.every((stub, at) => stub === known.stubs[at]))
      return known.extended;
    const extended = { ...type, traits: [...type.traits, ...stubs.map(({ name }) => name)] };
    extensions.set(type, { stubs, extended });
    return extended;
  }

  /** The name of the class to which one of these traits belongs. */
  classExtendedBy(traitName: string): string | undefined {
    return TRAIT_NAME.exec(traitName)?.[1];
  }

  findTrait(name: string): ClassDeclaration | undefined {
    if (this.paths.length === 0) return undefined;
    const [, fqn, index] = TRAIT_NAME.exec(name) ?? [];
    const path = this.paths[Number(index)];
    const stub = fqn !== undefined && path !== undefined && this.stubOf(fqn, path);
    if (!stub) return undefined;
    const known = traitsByStub.get(stub);
    if (known && symbolKey('class', known.name) === symbolKey('class', name)) return known;
    const trait: ClassDeclaration = { ...stub, name, kind: 'trait', parent: undefined, interfaces: [] };
    traitsByStub.set(stub, trait);
    return trait;
  }

  private stubOf(fqn: string, path: string): ClassDeclaration | undefined {
    return declarationNamed(this.project.declarationsIn(path), 'class', symbolKey('class', fqn)) as
      ClassDeclaration | undefined;
  }
}
