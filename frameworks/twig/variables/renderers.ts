// Finds who renders a template: a controller, an email, another template, or a component.
import { relative } from 'node:path';
import { derived, escaped, type Location, type Reflector, sameData, type Type } from '../../../daemon/api/index.js';
import { unitsMatching } from '../../templates/search.js';
import { joinedVariables, type ViewData } from '../../templates/view-data.js';
import type { Loader } from '../loader.js';
import { componentOf, variablesOfComponent } from './components.js';
import { renderingsIn } from './renderings.js';

/** Each renderer costs an analysis. A layout may have hundreds, and what a few of them give it is only a guess. */
const MAX_UNITS = 8;
const NO_RENDERER = /(?:^|[\\/])(?:[tT]ests?|var[\\/]cache)[\\/]/;
/** `{% import %}` and the like give a template nothing. */
const NOT_RENDERED = String.raw`(?<!\b(?:import|from|use)\s+['"](?:@\w+/)?)`;

interface Search {
  readonly units: readonly Location[];
  /** Some were left out, or config names the template, so that unknown code renders it. */
  readonly hasOthers: boolean;
}

export class Renderers {
  constructor(
    private readonly root: string,
    private readonly loader: Loader,
  ) {}

  /** What they all give it. The template's own text does not count, so the answer outlasts typing in it. */
  readonly variablesOf = derived<ReadonlyMap<string, Type>, string>(
    (reflector, path) => joinedVariables(this.dataFor(reflector, path)),
    { fallback: new Map(), isSame: sameData },
  );

  /** The functions and tags that may render it. */
  search(reflector: Reflector, path: string): Search {
    const names = this.loader.namesOf(reflector, path);
    const units: Location[] = [];
    let hasOthers = false;
    for (const { words, pattern } of names.flatMap((name) => [byName(name), ...byConvention(name)])) {
      for (const other of reflector.ownFilesMatching(words, pattern)) {
        if (NO_RENDERER.test(relative(this.root, other))) continue;
        if (units.length > MAX_UNITS) break;
        // A template that includes itself would need its own variables first.
        const isReadable = other !== path && /\.(?:php|twig)$/.test(other);
        if (isReadable) units.push(...unitsMatching(reflector, other, pattern, /render|template/i));
        else hasOthers = true;
      }
    }
    return { units: units.slice(0, MAX_UNITS), hasOthers: hasOthers || units.length > MAX_UNITS };
  }

  private dataFor(reflector: Reflector, path: string): ViewData[] {
    const names = this.loader.namesOf(reflector, path);
    const component = componentOf(reflector, names);
    if (component) return [{ variables: variablesOfComponent(reflector, component), isOpen: false }];
    const { units, hasOthers } = this.search(reflector, path);
    const renderings = units.flatMap((unit): ViewData[] => {
      const all = reflector.code.inspect(unit.path, unit.offset, {
        topic: 'twig renderings',
        answer: (code) => renderingsIn(code, unit.offset),
      });
      const isUnnamed = (named: readonly string[]): boolean => named.length === 0 && unit.path.endsWith('.php');
      const ours = all?.filter((found) => isUnnamed(found.names) || found.names.some((name) => names.includes(name)));
      return ours?.length ? ours : [UNKNOWN_DATA];
    });
    return hasOthers ? [...renderings, UNKNOWN_DATA] : renderings;
  }
}

const UNKNOWN_DATA: ViewData = { variables: new Map(), isOpen: true };

/** The pattern starts with the name, since looking back from every quote of a file is slow. */
function byName(name: string): { words: string; pattern: RegExp } {
  const written = escaped(name);
  return {
    words: name,
    pattern: new RegExp(String.raw`${written}(?![\w.])(?<=(?:^|['"\s>])${NOT_RENDERED}${written})`),
  };
}

/** With a bare `#[Template]`, `BlogPostController::showAction()` renders `blog_post/show.html.twig`. */
function byConvention(name: string): { words: string; pattern: RegExp }[] {
  const [, folder, action] = /(\w+)\/(\w+)\.\w+\.twig$/.exec(name) ?? [];
  if (!folder || !action) return [];
  const [controller, method] = [folder, action].map((word) => word.replaceAll('_', ''));
  const bareTemplate = String.raw`(?:@|#\[)Template(?:\(\))?[\s\]](?:(?!function )[^]){0,500}`;
  const pattern = new RegExp(String.raw`function ${method}(?:Action)?\((?<=${bareTemplate}function \w+\()`, 'i');
  return [{ words: `${controller}Controller Template`, pattern }];
}
