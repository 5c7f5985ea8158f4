import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from '../../../index-store/files/stamp.js';
import { toBytes, toLosslessText } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';
import { TwigTemplates } from '../../render/twig-templates.js';
import { GENERATED_INDENT } from './layout.js';
import {
  docblockText,
  type ConstantPrototype,
  type FilePrototype,
  type MethodPrototype,
  type PropertyPrototype,
} from './prototypes.js';

/** What a template gets as `prototype`. `kind` names the template. */
interface View {
  readonly kind: string;
  readonly [key: string]: unknown;
}

const BUILT_IN_VARIANTS = new Map([
  ['default', ['ClassPrototype', 'classes']],
  ['interface', ['InterfacePrototype', 'interfaces']],
  ['trait', ['TraitPrototype', 'traits']],
  ['enum', ['EnumPrototype', 'enums']],
]);

/** Turns prototypes into code through Twig templates, with `\n` and `GENERATED_INDENT`. */
export class CodeGenerator {
  private readonly templates: TwigTemplates;

  /** `variantFolders` gives the user's and the extensions' variants of a new class. */
  constructor(
    folders: readonly string[],
    phpVersion: number,
    private readonly variantFolders: () => Readonly<Record<string, string>>,
  ) {
    this.templates = new TwigTemplates(
      folders.flatMap((folder) => [...versionFolders(folder, phpVersion), folder]),
      {
        filters: { indent: (text, levels) => text.replace(/^(?=.)/gm, GENERATED_INDENT.repeat(Number(levels ?? 1))) },
        methods: ['render'],
      },
    );
  }

  get variants(): string[] {
    return [...new Set([...BUILT_IN_VARIANTS.keys(), ...Object.keys(this.variantFolders())])];
  }

  method(method: MethodPrototype): string {
    return this.generate(methodView(method));
  }

  property(property: PropertyPrototype): string {
    return this.generate({
      kind: 'Property',
      ...property,
      type: typeView(property.type),
      hasDefault: property.defaultValue !== undefined,
    });
  }

  constant(constant: ConstantPrototype): string {
    return this.generate({ kind: 'Constant', ...constant });
  }

  file({ namespace, name, useStatements = [], methods = [] }: FilePrototype, variant: string): string {
    if (!this.variants.includes(variant))
      throw new UserError(`Unknown variant "${variant}". Known: ${this.variants.join(', ')}`);
    const [kind = 'ClassPrototype', group = 'classes'] = BUILT_IN_VARIANTS.get(variant) ?? [];
    const declarations = [{ kind, name, methods: methods.map(methodView) }];
    const groups = { classes: [], interfaces: [], traits: [], enums: [], [group]: declarations };
    const folder = new Map(Object.entries(this.variantFolders())).get(variant);
    return `${this.generate({ kind: 'SourceCode', namespace, useStatements, declarations, ...groups }, folder)}\n`;
  }

  private generate(view: View, variant?: string): string {
    this.templates.refresh();
    return toBytes(this.render(asText(view) as View, variant ?? null));
  }

  private render(prototype: View, variant: string | null): string {
    const own = `${prototype.kind}.php.twig`;
    const name = variant && this.templates.has(`${variant}/${own}`) ? `${variant}/${own}` : own;
    const generator = {
      render: (child: unknown, inner?: string | null) => this.render(plain(child) as View, inner ?? null),
    };
    return this.templates.render(name, { prototype, variant, generator }).replace(/(?:\r?\n)+$/, '');
  }
}

function versionFolders(folder: string, phpVersion: number): string[] {
  const idOf = (name: string): number => {
    const [, major, minor] = /^(\d+)\.(\d+)$/.exec(name) ?? [];
    return Number(major) * 10_000 + Number(minor) * 100;
  };
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  return names
    .filter((name) => idOf(name) <= phpVersion)
    .sort((a, b) => idOf(b) - idOf(a))
    .map((name) => join(folder, name));
}

function typeView(name: string | undefined): View | null {
  return name === undefined ? null : { kind: 'Type', name };
}

function methodView(method: MethodPrototype): View {
  const header = {
    ...method,
    kind: 'MethodHeader',
    returnType: typeView(method.returnType),
    parameters: method.parameters.map((one) => ({
      kind: 'Parameter',
      ...one,
      type: typeView(one.type),
      hasDefault: one.defaultValue !== undefined,
    })),
  };
  const docblock = method.docTags?.length ? docblockText(method.docTags) : null;
  return {
    ...header,
    kind: 'Method',
    header,
    docblock,
    hasBody: method.body !== undefined,
    body: { kind: 'MethodBody', lines: method.body ?? [] },
  };
}

/** Twig hands objects back as maps. */
function plain(value: unknown): unknown {
  return value instanceof Map ? Object.fromEntries(value as Map<string, unknown>) : value;
}

function asText(value: unknown): unknown {
  if (typeof value === 'string') return toLosslessText(value);
  if (Array.isArray(value)) return value.map(asText);
  if (typeof value !== 'object' || value === null) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asText(inner)]));
}
