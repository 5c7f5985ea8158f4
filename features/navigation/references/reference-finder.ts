import type { BulkOptions, BulkRunner, BulkTask } from '../../../index-store/bulk.js';
import type { SkippedPath } from '../../../index-store/files/file-scanner.js';
import type { FileScope } from '../../../index-store/files/file-scopes.js';
import type { TopLevelDeclaration } from '../../../php/reflection/declarations.js';
import { memberKey, type ReflectedMember } from '../../../php/reflection/member.js';
import type { NameKind } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toBytes, toText } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { isWord, wordsOf } from '../../conventions/words.js';
import { conventionsOf, declaredMembersOf, type MemberUse } from '../../symbols/declared-members.js';
import type { SymbolAt } from '../../symbols/symbol-at.js';
import { withLines, type Placed } from '../places.js';
import { candidateFiles } from './candidate-files.js';
import { occurrencesIn } from './file-occurrences.js';
import { addImplied, impliedReferences } from './implied-references.js';
import { memberFamily } from './member-family.js';
import type { MemberTarget, NameTarget, Occurrence, Target } from './target.js';

export interface FileOccurrences {
  readonly path: string;
  readonly occurrences: readonly Placed<Occurrence>[];
}

export interface SearchResult {
  /** By path; only those with some. */
  readonly files: readonly FileOccurrences[];
  /** Files that could not be searched. An edit that must be complete has to refuse if there are any. */
  readonly failures: readonly SkippedPath[];
}

export interface SearchOptions extends BulkOptions {
  /** By default, the whole index. The buffers are searched in any case. */
  readonly scope?: FileScope;
}

export function occurrencesTask(analyser: () => Analyser): BulkTask<readonly Target[], Placed<Occurrence>[]> {
  return {
    name: 'occurrences',
    run(view, path, targets) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new UserError('It cannot be read');
      return withLines(analysis.document.file.source, occurrencesIn(analysis, targets));
    },
  };
}

export function nameTarget(kind: NameKind, name: string, declaration: TopLevelDeclaration | undefined): NameTarget {
  return { kind, name, path: declaration?.extension === undefined ? declaration?.path : undefined };
}

/** Searches the project. Refresh the index before making targets or searching, or new files are missed. */
export class ReferenceFinder {
  constructor(
    private readonly analyser: Analyser,
    private readonly bulk: BulkRunner,
    private readonly isDeep = true,
  ) {}

  /** A member with its family. Several, all of one kind and name, join their families. */
  memberTarget(analysis: Analysis, first: ReflectedMember, ...others: ReflectedMember[]): MemberTarget {
    const { view, types } = analysis;
    const { reflector } = types;
    const { composer } = this.analyser.project;
    const isVendor = (path: string): boolean => path !== '' && composer.isVendor(path);
    const family = memberFamily({ view, reflector, isVendor, isDeep: this.isDeep }, [first, ...others]);
    const holders = [...family.holders.values()].flatMap((name) => reflector.findClass(name) ?? []);
    const words = wordsOf(conventionsOf(analysis), first, holders);
    return { kind: 'member', memberKind: first.kind, name: first.name, family, words };
  }

  /** What a use of a member means in the end: for `->urgent()`, `scopeUrgent()`. Undefined if that is not known. */
  targetOfUse(analysis: Analysis, use: MemberUse): MemberTarget | undefined {
    const [first, ...others] = declaredMembersOf(analysis, use);
    if (!first) return undefined;
    const isNamesake = ({ kind, name }: ReflectedMember): boolean =>
      kind === first.kind && memberKey(kind, name) === memberKey(kind, first.name);
    const target = this.memberTarget(analysis, first, ...others.filter(isNamesake));
    if (equalsIgnoringCase(first.name, use.name)) return target;
    return { ...target, pickedBy: target.words?.find((word) => isWord(word, use.name)) };
  }

  /** Undefined for a variable or a literal, which no other file can refer to. */
  targetOf(analysis: Analysis, symbol: SymbolAt): Target | undefined {
    const { name } = symbol;
    switch (symbol.kind) {
      case 'class':
        return nameTarget('class', name, symbol.class?.declaration);
      case 'function':
      case 'constant':
        return nameTarget(symbol.kind, name, symbol.declaration);
      case 'member': {
        const target = this.targetOfUse(analysis, symbol);
        if (!target) throw new UserError(`Cannot tell which class declares the ${symbol.memberKind} "${toText(name)}"`);
        return target;
      }
      case 'label': {
        const { method, function: declaration } = symbol.callees[0] ?? {};
        if (method) return { kind: 'label', name, callee: this.memberTarget(analysis, method.member) };
        if (declaration) return { kind: 'label', name, callee: nameTarget('function', declaration.name, declaration) };
        throw new UserError(`Cannot tell what is called with the argument "${toText(name)}"`);
      }
      default:
        return undefined;
    }
  }

  async find(targets: readonly Target[], options: SearchOptions = {}): Promise<SearchResult> {
    const { project } = this.analyser;
    const { scope, buffers = [] } = options;
    const isWanted = (path: string): boolean => !scope || scope.has(path);
    const candidates = new Set(buffers.map(({ path }) => path));
    for (const target of targets) {
      options.signal?.throwIfAborted();
      const found =
        target.name === undefined
          ? project.files().filter(isWanted)
          : await candidateFiles(project.view(buffers), target, isWanted, options.signal);
      for (const path of found) candidates.add(path);
    }
    const paths = [...candidates].sort();
    const { outputs, failures } = await this.bulk.run(
      occurrencesTask(() => this.analyser),
      paths,
      targets,
      options,
    );
    const found = new Map<string, readonly Placed<Occurrence>[]>(outputs.map(({ path, output }) => [path, output]));
    const analysis = this.analyser.ofBuffer(toBytes(''), '', buffers);
    const implied = targets.flatMap((target) => (target.kind === 'member' ? impliedReferences(analysis, target) : []));
    for (const place of implied) if (isWanted(place.path)) addImplied(analysis, found, place);
    const files = [...found].flatMap(([path, occurrences]) => (occurrences.length > 0 ? { path, occurrences } : []));
    return { files: files.sort((a, b) => (a.path < b.path ? -1 : 1)), failures };
  }
}
