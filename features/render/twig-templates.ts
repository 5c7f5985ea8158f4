import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type * as Twing from 'twing';
import { isWithin, realPath } from '../../index-store/files/paths.js';
import { statOf } from '../../index-store/files/stamp.js';
import { UserError } from '../../php/text/user-error.js';

// Left out: all that calls a value (map, filter, sort), reads by a computed name (column, constant), or loads code.
const TAGS = 'apply block do extends for from if import include macro set verbatim with'.split(' ');
const FILTERS = `abs batch capitalize default first format join keys last length lower merge raw replace reverse round
  slice split title trim upper`.split(/[ \n]+/);
const FUNCTIONS = 'block cycle max min parent range'.split(' ');
const HIDDEN_PROPERTIES = new Set(['constructor', 'prototype', '__proto__']);

/** What templates may call, besides Twig's own. */
export interface TemplateHelpers {
  readonly filters?: Readonly<Record<string, (text: string, argument?: unknown) => string>>;
  /** Those of the variables' methods that are safe to call. */
  readonly methods?: readonly string[];
  readonly functions?: Readonly<Record<string, (value: unknown) => string>>;
}

interface Engine {
  readonly environment: Twing.TwingSynchronousEnvironment;
  readonly templateLoader: ReturnType<typeof Twing.createSynchronousTemplateLoader>;
}

/** Twig templates from a list of folders, the first of which wins. They can only read the values that they are given. */
export class TwigTemplates {
  private engine: Engine | undefined;
  /** Every path that was tried, with how it was then. */
  private readonly stamps = new Map<string, string>();
  private readonly paths = new Map<string, string | undefined>();

  constructor(
    readonly folders: readonly string[],
    private readonly helpers: TemplateHelpers = {},
  ) {}

  has(name: string): boolean {
    return this.pathOf(name) !== undefined;
  }

  render(name: string, variables: Readonly<Record<string, unknown>>): string {
    const { environment, templateLoader } = (this.engine ??= this.startEngine());
    try {
      const template = templateLoader(name, null);
      if (!template) throw new Error('it is gone');
      return template.render(environment, new Map(Object.entries(variables)), { sandboxed: true, templateLoader });
    } catch (error) {
      throw new UserError(`The template "${this.pathOf(name) ?? name}" failed: ${(error as Error).message}`);
    }
  }

  /** Forgets what was compiled if a template has changed, come or gone, and says whether one has. */
  refresh(): boolean {
    if ([...this.stamps].every(([path, stamp]) => stampOf(path) === stamp)) return false;
    this.engine = undefined;
    this.stamps.clear();
    this.paths.clear();
    return true;
  }

  private pathOf(name: string): string | undefined {
    if (!this.paths.has(name)) {
      const folder = this.folders.find((candidate) => this.holds(candidate, name));
      this.paths.set(name, folder && join(folder, name));
    }
    return this.paths.get(name);
  }

  private holds(folder: string, name: string): boolean {
    const path = resolve(folder, name);
    if (!isWithin(folder, path)) return false;
    // A folder that is absent, as users' mostly are, is one thing to watch and not one for each name.
    const watched = statOf(folder) ? path : folder;
    this.stamps.set(watched, stampOf(watched));
    return statOf(path)?.isFile() === true && isWithin(realPath(folder), realPath(path));
  }

  private startEngine(): Engine {
    // Loading takes about 100 ms, which a process that renders nothing must not pay.
    const twing = createRequire(import.meta.url)('twing') as typeof Twing;
    const { filters = {}, functions = {}, methods = [] } = this.helpers;
    const loader: Twing.TwingSynchronousLoader = {
      getSource: (name) => {
        const path = this.pathOf(name);
        return path === undefined ? null : twing.createSource(name, readFileSync(path, 'utf8'));
      },
      resolve: (name) => this.pathOf(name) ?? null,
      exists: (name) => this.has(name),
      isFresh: () => true,
    };
    const sandboxPolicy: Twing.TwingSandboxSecurityPolicy = {
      ...twing.createSandboxSecurityPolicy({
        allowedTags: TAGS,
        allowedFilters: [...FILTERS, ...Object.keys(filters)],
        allowedFunctions: [...FUNCTIONS, ...Object.keys(functions)],
      }),
      checkMethodAllowed(_, method) {
        if (method !== 'toString' && !methods.includes(method)) throw new Error(`Calling "${method}" is not allowed.`);
      },
      checkPropertyAllowed(_, property) {
        if (HIDDEN_PROPERTIES.has(property)) throw new Error(`Reading "${property}" is not allowed.`);
      },
    };
    const environment = twing.createSynchronousEnvironment(loader, { sandboxPolicy });
    for (const [name, apply] of Object.entries(filters)) {
      environment.addFilter(
        twing.createSynchronousFilter(name, (_, text, argument) => apply(String(text ?? ''), argument), [
          { name: 'argument', defaultValue: null },
        ]),
      );
    }
    for (const [name, call] of Object.entries(functions)) {
      environment.addFunction(twing.createSynchronousFunction(name, (_, value) => call(value), [{ name: 'value' }]));
    }
    return { environment, templateLoader: twing.createSynchronousTemplateLoader(environment) };
  }
}

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
}
