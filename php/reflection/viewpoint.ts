import type { SourceFile } from '../syntax/ast.js';
import { NAME_KINDS, type NameKind, symbolKey } from '../syntax/names.js';
import { equalsIgnoringCase } from '../text/bytes.js';
import { collectDeclarations } from './collect-declarations.js';
import {
  type ClassDeclaration,
  declarationOf,
  declarationsOfKind,
  type DeclarationSource,
  supertypesOf,
  type TopLevelDeclaration,
} from './declarations.js';
import { ANONYMOUS_PREFIX } from './reflected-class.js';
import type { DeclaringFile } from './reflector.js';

const declaringFiles = new WeakMap<SourceFile, DeclaringFile>();

/** The project as one file sees it during one request. What the file declares itself comes first. */
export class Viewpoint {
  private readonly ownDeclarations = new Map<string, TopLevelDeclaration[]>();
  private isPlain: boolean | undefined;

  constructor(
    readonly source: DeclarationSource,
    readonly current: DeclaringFile,
  ) {
    for (const kind of NAME_KINDS) {
      for (const declaration of declarationsOfKind(current.declarations, kind)) {
        const key = kind + symbolKey(kind, declaration.name);
        if (!this.ownDeclarations.get(key)?.push(declaration)) this.ownDeclarations.set(key, [declaration]);
      }
    }
  }

  /** Whether the source knows this very file, so that other files see its declarations just as it does. */
  get isPartOfSource(): boolean {
    const { source, current } = this;
    const isKnown = (kind: NameKind, { name }: TopLevelDeclaration): boolean =>
      name.startsWith(ANONYMOUS_PREFIX) || declarationOf(source, kind, name, current.path) === this.find(kind, name);
    return (this.isPlain ??=
      source.declarationsIn?.(current.path) === current.declarations &&
      NAME_KINDS.every((kind) => declarationsOfKind(current.declarations, kind).every((own) => isKnown(kind, own))));
  }

  find(kind: NameKind, name: string): TopLevelDeclaration | undefined {
    if (kind === 'class' && name.startsWith(ANONYMOUS_PREFIX)) return this.anonymousClass(name);
    return this.own(kind, name)?.[0] ?? declarationOf(this.source, kind, name, this.current.path);
  }

  /** Every declaration that may be the one that PHP has loaded. */
  findAll(kind: NameKind, name: string): readonly TopLevelDeclaration[] {
    const chosen = this.find(kind, name);
    const others = this.own(kind, name) ?? this.source.declarationsNamed?.(kind, name) ?? [];
    return chosen ? [chosen, ...others.filter((other) => other !== chosen)] : [];
  }

  /** Whether another file may get another answer for this name. */
  isDeclaredTwice(kind: NameKind, name: string): boolean {
    return (this.source.declarationsNamed?.(kind, name).length ?? 0) > 1;
  }

  directSubtypes(name: string): readonly ClassDeclaration[] {
    const known = this.source.directSubtypes(name);
    if (this.source.declarationsIn) return known;
    // A source of built-ins alone does not know the current file.
    const isSubtype = (own: ClassDeclaration): boolean =>
      supertypesOf(own).some((named) => equalsIgnoringCase(named, name));
    return [...this.current.declarations.classes.filter(isSubtype), ...known];
  }

  /** Parses the file, unless it is the current one. */
  declaringFile(path: string): DeclaringFile | undefined {
    if (path === this.current.path) return this.current;
    const file = path === '' ? undefined : this.source.parsedFile(path);
    if (!file) return undefined;
    const known = declaringFiles.get(file);
    const declarations =
      this.source.declarationsIn?.(path) ??
      (known?.path === path ? known.declarations : collectDeclarations(file, path));
    if (known?.declarations !== declarations) declaringFiles.set(file, { path, file, declarations });
    return declaringFiles.get(file);
  }

  textOf(path: string): string | undefined {
    return path === this.current.path ? this.current.file.source : this.source.textOf?.(path);
  }

  /** Equal for as long as the file's text is. */
  versionOf(path: string): unknown {
    // A source that cannot tell gives a value that equals no other.
    return this.source.versionOf ? this.source.versionOf(path) : this;
  }

  private own(kind: NameKind, name: string): readonly TopLevelDeclaration[] | undefined {
    return this.ownDeclarations.get(kind + symbolKey(kind, name));
  }

  /** Its name ends with the path of its file. */
  private anonymousClass(name: string): ClassDeclaration | undefined {
    const split = name.indexOf(':', ANONYMOUS_PREFIX.length);
    if (split < 0) return undefined;
    const [declared, path] = [name.slice(0, split), name.slice(split + 1)];
    const declarations =
      (path === this.current.path ? undefined : this.source.declarationsIn?.(path)) ??
      this.declaringFile(path)?.declarations;
    return declarations?.classes.find((candidate) => candidate.name === declared);
  }
}
