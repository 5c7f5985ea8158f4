// Who calls whom, and what extends what, one step at a time.
import type { Project } from '../../index-store/project.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { walk } from '../../php/syntax/walk.js';
import type { Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import { symbolAt } from '../symbols/symbol-at.js';
import { definitionsAt, locate, locateMember } from './definitions.js';
import { entryAround, outlineOf, type OutlineEntry, type OutlineKind } from './outline.js';
import type { Location } from './places.js';
import { referencesAt } from './references/list-references.js';
import type { ReferenceFinder } from './references/reference-finder.js';
import { directSubtypes } from './subtypes.js';

/** With no entry, it is the code outside any function. */
export interface HierarchyItem {
  readonly path: string;
  readonly entry: OutlineEntry | undefined;
}

export interface CallLink extends HierarchyItem {
  /** In the caller's file. */
  readonly calls: Range[];
}

const CALLABLES: readonly OutlineKind[] = ['function', 'method', 'constructor'];
const CLASSES: readonly OutlineKind[] = ['class', 'interface', 'trait', 'enum'];

export class Hierarchies {
  private readonly outlines = new Map<string, OutlineEntry[]>();

  constructor(
    private readonly project: Project,
    private readonly analysis: Analysis,
  ) {}

  /** What is named at an offset, or else the function around it. */
  callablesAt(offset: number): HierarchyItem[] {
    const symbol = symbolAt(this.analysis, offset);
    const isNamed = symbol?.kind === 'function' || (symbol?.kind === 'member' && symbol.memberKind === 'method');
    const own = { path: this.analysis.document.path, offset };
    return this.itemsAt(isNamed ? definitionsAt(this.project, this.analysis, offset) : [own], CALLABLES);
  }

  /** Refresh the index first. */
  async callersOf(finder: ReferenceFinder, offset: number, signal: AbortSignal): Promise<CallLink[]> {
    const { files } = await referencesAt(finder, this.analysis, offset, { signal });
    const uses = files.flatMap(({ path, places }) =>
      places
        .filter(({ form }) => form === 'code' || form === 'callable' || form === 'instantiation')
        .map((place) => [{ path, entry: entryAround(this.outline(path), place.start, CALLABLES) }, place] as const),
    );
    return linked(uses);
  }

  calleesOf(offset: number): CallLink[] {
    const { document, types } = this.analysis;
    const caller = entryAround(this.outline(document.path), offset, CALLABLES)?.node ?? document.file;
    const uses: (readonly [HierarchyItem, Range])[] = [];
    walk(caller, (node) => {
      if (
        node.kind === 'FunctionCall' ||
        node.kind === 'MethodCall' ||
        node.kind === 'StaticCall' ||
        node.kind === 'New'
      ) {
        const name = node.kind === 'FunctionCall' ? node.callee : node.kind === 'New' ? node.class : node.name;
        const declared = types.callsOf(node).flatMap(({ callee }) => {
          if (callee.method) return locateMember(this.project, callee.method.member);
          return callee.function ? locate(this.project, callee.function) : [];
        });
        for (const item of this.itemsAt(declared, CALLABLES)) uses.push([item, name]);
      }
      return node === caller || (node.kind !== 'Function' && node.kind !== 'ClassLike');
    });
    return linked(uses.sort(([, a], [, b]) => a.start - b.start));
  }

  /** The class that is named at an offset, or else the one around it. */
  classesAt(offset: number): HierarchyItem[] {
    return this.relatives(offset, (own) => [own]);
  }

  supertypesOf(offset: number): HierarchyItem[] {
    return this.relatives(offset, (own) => own.supertypes);
  }

  /** Refresh the index first. */
  subtypesOf(offset: number): HierarchyItem[] {
    const { view, types } = this.analysis;
    return this.relatives(offset, (own) => directSubtypes(view, types.reflector, own));
  }

  private relatives(offset: number, of: (own: ReflectedClass) => readonly ReflectedClass[]): HierarchyItem[] {
    const symbol = symbolAt(this.analysis, offset);
    const own = symbol?.kind === 'class' ? symbol.class : this.analysis.types.classAt(offset);
    return this.itemsAt(own ? of(own).map(({ declaration }) => locate(this.project, declaration)) : [], CLASSES);
  }

  private itemsAt(locations: readonly Location[], kinds: readonly OutlineKind[]): HierarchyItem[] {
    return locations
      .map(({ path, offset }) => ({ path, entry: entryAround(this.outline(path), offset, kinds) }))
      .filter(({ entry }) => entry);
  }

  private outline(path: string): OutlineEntry[] {
    if (!this.outlines.has(path)) {
      const file = this.analysis.view.parsedFile(path);
      this.outlines.set(path, file ? outlineOf(file) : []);
    }
    return this.outlines.get(path) ?? [];
  }
}

function linked(uses: readonly (readonly [HierarchyItem, Range])[]): CallLink[] {
  const links = new Map<OutlineEntry | string, CallLink>();
  for (const [item, { start, end }] of uses) {
    const link = links.get(item.entry ?? item.path) ?? { ...item, calls: [] };
    links.set(item.entry ?? item.path, link);
    link.calls.push({ start, end });
  }
  return [...links.values()];
}
