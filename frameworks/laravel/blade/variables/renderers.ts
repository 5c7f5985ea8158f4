// Finds who renders a template: `view()` and its kin, `@include`, `@extends`, a component's tag, or Livewire by convention.
import { relative } from 'node:path';
import {
  derived,
  type Location,
  type ReflectedClass,
  type Reflector,
  sameData,
  type Type,
} from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import type { Components } from '../components/components.js';
import type { LivewireComponents } from '../components/livewire.js';
import { escaped } from '../spelling.js';
import { variablesOfClass } from './class-data.js';
import { renderingsIn } from './renderings.js';
import { unitsMatching } from '../../../templates/search.js';
import { joinedVariables, type ViewData } from '../../../templates/view-data.js';

/**
 * Each renderer costs an analysis, and a template's may lead to its own renderers. A layout may have hundreds, of which
 * these few are a sample: what they give it is then only a guess.
 */
const MAX_UNITS = 8;
/** Routes and translations often have the same names as views. */
const NOT_A_VIEW = String.raw`(?<!(?:[rR]oute(?:Is)?|trans|__|config|->name|@lang|@livewire|Livewire::\w+|[cC]an|[iI]s|has|for|exists)\(\s*|'as'\s*=>\s*)`;
/** Tests, compiled views, and what is linked from outside the project. */
const NO_RENDERER = /(?:^|[\\/])(?:[tT]ests?|storage[\\/]framework|bootstrap[\\/]cache|\.\.)[\\/]/;

export interface RendererSearch {
  readonly units: readonly Location[];
  /** Whether some were left out. */
  readonly isSample: boolean;
}

export class Renderers {
  constructor(
    private readonly root: string,
    private readonly views: Views,
    private readonly components: Components,
    private readonly livewire: LivewireComponents,
  ) {}

  /** What they all give it. The template's own text does not count, so the answer outlasts typing in it. */
  readonly variablesOf = derived<ReadonlyMap<string, Type>, string>(
    (reflector, path) => joinedVariables(this.dataFor(reflector, path)),
    { fallback: new Map(), isSame: sameData },
  );

  /** The functions and templates that may render it. */
  search(reflector: Reflector, path: string): RendererSearch {
    const ofViews = this.views.namesOf(reflector, path).map((name) => ({ name, pattern: viewPattern(name) }));
    const ofTags = this.components.tagsOf(reflector, path).map((name) => ({ name, pattern: tagPattern(name) }));
    const candidates = [...ofViews, ...ofTags].flatMap(({ name, pattern }) =>
      reflector
        .ownFilesMatching(name, pattern)
        .filter((other) => other !== path && !NO_RENDERER.test(relative(this.root, other)))
        .map((other) => ({ other, pattern })),
    );
    const units: Location[] = [];
    for (const { other, pattern } of candidates) {
      if (units.length >= MAX_UNITS) return { units: units.slice(0, MAX_UNITS), isSample: true };
      units.push(...unitsMatching(reflector, other, pattern));
    }
    return { units: units.slice(0, MAX_UNITS), isSample: units.length > MAX_UNITS };
  }

  livewireOwnerOf(reflector: Reflector, path: string): ReflectedClass | undefined {
    return this.views
      .namesOf(reflector, path)
      .map((view) => this.livewire.ownerOfView(reflector, view))
      .find(Boolean);
  }

  private dataFor(reflector: Reflector, path: string): ViewData[] {
    const own = { view: this.views.namesOf(reflector, path), component: this.components.tagsOf(reflector, path) };
    const { units, isSample } = this.search(reflector, path);
    const renderings = units
      .flatMap(
        (unit) =>
          reflector.code.inspect(unit.path, unit.offset, {
            topic: 'renderings',
            answer: (code) => renderingsIn(code, reflector, unit.offset),
          }) ?? [],
      )
      .filter(({ of, names }) => names.some((name) => own[of].includes(name)));
    const owner = renderings.length === 0 ? this.livewireOwnerOf(reflector, path) : undefined;
    if (owner) return [{ variables: variablesOfClass(reflector, owner), isOpen: false }];
    return isSample ? [...renderings, { variables: new Map(), isOpen: true }] : renderings;
  }
}

/** It starts with the name, since looking back from every quote of a file is slow. */
function viewPattern(name: string): RegExp {
  const written = escaped(name).replaceAll('\\.', '[./]');
  return new RegExp(`${written}['"](?<=${NOT_A_VIEW}['"]${written}.)`);
}

function tagPattern(tag: string): RegExp {
  return new RegExp(String.raw`<\s*x[-:]${escaped(tag)}[\s/>]`);
}
