import { join } from 'node:path';
import { UserError } from '../../php/text/user-error.js';
import { TwigTemplates, type TemplateHelpers } from './twig-templates.js';

/** Objects that hold each other end here. */
const MAX_RENDER_DEPTH = 64;

type AnyClass = abstract new (...parameters: never[]) => object;

/** Where the templates are for some classes and their subclasses. */
export interface ClassGroup {
  readonly classes: readonly AnyClass[];
  /** Absolute. The first that has a template wins, so users' folders go first. */
  readonly folders: readonly string[];
  readonly filters?: TemplateHelpers['filters'];
}

/**
 * Renders an object by the Twig template named for its class (`Cart.twig`), else for the nearest parent class that
 * has one. A template gets one variable, `view`, and may call `render(child)`.
 */
export class ObjectRenderer {
  private readonly groups: readonly { readonly classes: readonly AnyClass[]; readonly templates: TwigTemplates }[];
  private depth = 0;

  constructor(groups: readonly ClassGroup[]) {
    const functions = { render: (child: unknown): string => this.renderChild(child) };
    this.groups = groups.map(({ classes, folders, filters }) => ({
      classes,
      templates: new TwigTemplates(folders, { filters, functions }),
    }));
  }

  render(view: object): string {
    const names = classNamesOf(view);
    const groups = this.groups.filter(({ classes }) => classes.some((base) => view instanceof base));
    if (groups.length === 0) throw new UserError(`No template folder is set for the class ${names[0] ?? 'Object'}`);
    const files = names.map((name) => `${name}.twig`);
    for (const file of files) {
      const group = groups.find(({ templates }) => templates.has(file));
      if (group) return group.templates.render(file, { view });
    }
    const folders = groups.flatMap(({ templates }) => templates.folders);
    const tried = files.flatMap((file) => folders.map((folder) => join(folder, file)));
    throw new UserError(`No template for the class ${names[0] ?? 'Object'}. Tried: ${tried.join(', ')}`);
  }

  /** Templates are compiled once. This notices edits to them, and says whether there were any. */
  refresh(): boolean {
    return this.groups.filter(({ templates }) => templates.refresh()).length > 0;
  }

  private renderChild(child: unknown): string {
    if (child === null || child === undefined) return '';
    if (typeof child !== 'object') throw new UserError(`render() takes an object, and was given a ${typeof child}`);
    if (this.depth >= MAX_RENDER_DEPTH) throw new UserError(`render() is nested over ${MAX_RENDER_DEPTH} deep`);
    this.depth++;
    try {
      return this.render(child);
    } finally {
      this.depth--;
    }
  }
}

/** Its own class first. */
function classNamesOf(view: object): string[] {
  const prototype = Object.getPrototypeOf(view) as object | null;
  if (prototype === null || prototype === Object.prototype) return [];
  return [prototype.constructor.name, ...classNamesOf(prototype)].filter((name) => name !== '');
}
