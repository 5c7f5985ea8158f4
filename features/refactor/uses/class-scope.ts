// A class with the project around it: what extends it, and which files may use it. Each file is opened once.
import type { Visibility } from '../../../php/reflection/declarations.js';
import type { ReflectedMethod } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import type { Method } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { allSubtypes, classId } from '../../navigation/subtypes.js';
import { ownFileTest } from '../doubts/searched-files.js';
import { textOnDisk } from '../notices.js';

const BY_WIDTH: readonly Visibility[] = ['private', 'protected', 'public'];

export function isWider(visibility: Visibility, than: Visibility): boolean {
  return BY_WIDTH.indexOf(visibility) > BY_WIDTH.indexOf(than);
}

export function widest(visibilities: readonly Visibility[]): Visibility {
  return BY_WIDTH.findLast((visibility) => visibilities.includes(visibility)) ?? 'private';
}

export class ClassScope {
  readonly reflector: Reflector;
  /** Children, and for a trait the classes that use it, with their children. */
  readonly descendants: readonly ReflectedClass[];
  /** The owner and its descendants. */
  readonly holders: readonly ReflectedClass[];
  /** The holders and their ancestors, by `classId`: all whose `$this` may be an instance of the owner. */
  private readonly relatives: ReadonlyMap<string, ReflectedClass>;
  private readonly analyses = new Map<string, Analysis | undefined>();
  private readonly texts = new Map<string, string>();
  private classFiles?: readonly string[];

  constructor(
    private readonly analyser: Analyser,
    readonly analysis: Analysis,
    readonly owner: ReflectedClass,
  ) {
    this.reflector = analysis.types.reflector;
    this.descendants = owner.isFinal ? [] : [...allSubtypes(analysis.view, this.reflector, owner)];
    this.holders = [owner, ...this.descendants];
    const lineages = this.holders.flatMap(({ lineage }) => [...lineage]);
    this.relatives = new Map(lineages.map((relative) => [classId(relative), relative]));
    this.analyses.set(analysis.document.path, analysis);
    for (const { path, file } of [...analysis.view.buffers, analysis.document]) this.texts.set(path, file.source);
  }

  isHolder(reflected: ReflectedClass): boolean {
    return this.isRelative(reflected) && [...reflected.lineage].some((one) => classId(one) === classId(this.owner));
  }

  isRelative(reflected: ReflectedClass): boolean {
    return this.relatives.has(classId(reflected));
  }

  /** Whether the owner or a descendant has the method. */
  hasMethod(name: string): boolean {
    return this.holders.some((holder) => this.reflector.members.find(holder, 'method', name)?.declaration);
  }

  /** The visibility that a member of the owner must have, for code in `from` to reach it. */
  visibilityFrom(from: ReflectedClass | undefined): Visibility {
    if (!from || !this.isRelative(from)) return 'public';
    return isComposedOf(this.owner, from) || isComposedOf(from, this.owner) ? 'private' : 'protected';
  }

  /** The files of the relatives, the owner's first. Some may be dependencies. */
  get relativeFiles(): string[] {
    const written = [...this.relatives.values()].filter(({ declaration }) => declaration.extension === undefined);
    return [...new Set([this.analysis.document.path, ...written.map(({ declaration }) => declaration.path)])];
  }

  /** The relatives' files, and the project's that may name the owner or a descendant. */
  get filesNamingClass(): readonly string[] {
    const { view } = this.analysis;
    const named = this.holders.filter(({ isAnonymous }) => !isAnonymous);
    return (this.classFiles ??= this.withRelativeFiles(
      named.flatMap(({ name }) => view.filesUsing({ kind: 'class', name })),
    ));
  }

  /** The relatives' files, and the project's that may have the word. */
  filesWithWord(name: string): string[] {
    return this.withRelativeFiles(this.analysis.view.filesUsing({ kind: 'member', name }));
  }

  /** Reading is much cheaper than parsing, so a search looks at the text first. */
  textOf(path: string): string {
    const text = this.texts.get(path) ?? textOnDisk(path);
    this.texts.set(path, text);
    return text;
  }

  open(path: string): Analysis | undefined {
    if (!this.analyses.has(path)) this.analyses.set(path, this.analyser.ofFile(this.analysis.view, path));
    return this.analyses.get(path);
  }

  /** Undefined for one of PHP's own methods, and for one that only a docblock declares. */
  codeOf({ path, offset, owner, declaration }: ReflectedMethod): Method | undefined {
    const file = declaration && owner.declaration.extension === undefined ? this.open(path)?.document.file : undefined;
    return file && pathAt(file, offset).findLast((node) => node.kind === 'Method');
  }

  private withRelativeFiles(paths: readonly string[]): string[] {
    return [...new Set([...this.relativeFiles, ...paths.filter(ownFileTest(this.analyser.project))])];
  }
}

/** Whether `part` is the class itself, or a trait that is copied into it. */
function isComposedOf(whole: ReflectedClass, part: ReflectedClass): boolean {
  const parts = [whole, ...whole.traits.flatMap(({ lineage }) => [...lineage])];
  return parts.some((one) => classId(one) === classId(part));
}
