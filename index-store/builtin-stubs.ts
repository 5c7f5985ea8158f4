import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Builtins } from '../php/builtins/builtins.js';
import { classStub, constantsStub, functionsStub, type StubText } from '../php/builtins/stub-text.js';
import type { ClassDeclaration, Declaration, TopLevelDeclaration } from '../php/reflection/declarations.js';
import { namespaceOf, shortName, type NameKind } from '../php/syntax/names.js';
import { UserError } from '../php/text/user-error.js';

export interface StubLocation {
  readonly path: string;
  /** Where the name starts. */
  readonly offset: number;
}

/** Readable PHP files for built-ins, written when they are first visited. */
export class BuiltinStubs {
  constructor(
    private readonly folder: string,
    private readonly builtins: Builtins,
  ) {}

  /** `member` is one of the class's own declarations, or just the name of one that its docblock declares. */
  locate(declaration: TopLevelDeclaration, member?: Pick<Declaration, 'name'>): StubLocation {
    const kind = 'kind' in declaration ? 'class' : 'parameters' in declaration ? 'function' : 'constant';
    const stub = this.render(kind, declaration);
    const path = this.pathOf(kind, declaration);
    writeUnlessCurrent(path, stub.text);
    const named = (name: string): number | undefined => [...stub.offsets].find(([one]) => one.name === name)?.[1];
    const ofMember =
      member && (stub.offsets.get(member as Declaration) ?? magicOffset(stub.text, member.name) ?? named(member.name));
    return { path, offset: ofMember ?? named(declaration.name) ?? 0 };
  }

  private pathOf(kind: NameKind, { name, extension = '' }: TopLevelDeclaration): string {
    const file = `${kind === 'class' ? shortName(name) : `${kind}s`}.php`;
    return join(
      this.folder,
      this.builtins.version,
      extension.replaceAll(' ', '-'),
      ...namespaceOf(name).split('\\'),
      file,
    );
  }

  private render(kind: NameKind, declaration: TopLevelDeclaration): StubText {
    const { builtins } = this;
    const { version } = builtins;
    // Looked up again, as the caller's copy may carry additions from the user's stubs.
    if (kind === 'class')
      return classStub(builtins.findClass(declaration.name) ?? (declaration as ClassDeclaration), version);
    const isNeighbour = ({ name, extension }: TopLevelDeclaration): boolean =>
      extension === declaration.extension && namespaceOf(name) === namespaceOf(declaration.name);
    return kind === 'function'
      ? functionsStub(declaration, [...builtins.search(kind)].filter(isNeighbour), version)
      : constantsStub(declaration, [...builtins.search(kind)].filter(isNeighbour), version);
  }
}

function magicOffset(text: string, name: string): number | undefined {
  for (const match of text.matchAll(/(?<=@property.* )\$(\w+)|(?<=@method .* )(\w+)(?=\()/g)) {
    if ((match[1] ?? match[2]) === name) return match.index;
  }
  return undefined;
}

function writeUnlessCurrent(path: string, text: string): void {
  try {
    if (readFileSync(path, 'latin1') === text) return;
  } catch {
    // Missing or unreadable: it is written below.
  }
  // Renamed into place, so that an editor or another daemon never sees half a file.
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, text, 'latin1');
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch (error) {
    throw new UserError(`Could not write the stub "${path}": ${(error as Error).message}`);
  }
}
