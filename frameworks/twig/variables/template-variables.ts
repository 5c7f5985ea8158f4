// The variables that a template starts with, and where goto on one of them leads.
import {
  calledName,
  type DeclaringFile,
  type DefinitionProvider,
  type Location,
  MIXED,
  type NameUse,
  pathAt,
  type Reflector,
  type Syntax,
  type Type,
  walk,
} from '../../../daemon/api/index.js';
import type { Loader } from '../loader.js';
import { outlineOf, outlineOfFile } from '../outline.js';
import { componentOf } from './components.js';
import type { Globals } from './globals.js';
import type { Renderers } from './renderers.js';

/** Templates that include one another are followed this far. */
const MAX_DEPTH = 4;

export class TemplateVariables implements DefinitionProvider {
  constructor(
    private readonly loader: Loader,
    private readonly renderers: Renderers,
    private readonly globals: Globals,
  ) {}

  /** Only the globals that the template reads are looked into. The others are there for completion. */
  of(template: DeclaringFile, reflector: Reflector): Map<string, Type> {
    const { freeVariables } = outlineOf(template);
    const variables = new Map(template.path === '' ? [] : this.renderers.variablesOf(reflector, template.path));
    for (const { name } of this.globals.all(reflector)) {
      const isGiven = variables.has(name) && variables.get(name)?.kind !== 'mixed';
      if (!isGiven)
        variables.set(name, (freeVariables.includes(name) && this.globals.typeOf(reflector, name)) || MIXED);
    }
    return variables;
  }

  /** The templates that it includes, extends or takes blocks from, however deep, and those that extend it. */
  filesSharingWith(template: DeclaringFile, reflector: Reflector): string[] {
    const paths = new Set([template.path]);
    for (const path of paths) {
      const { parents, used, includes } = path === template.path ? outlineOf(template) : outlineOfFile(reflector, path);
      for (const name of [...parents, ...used, ...includes])
        for (const other of this.loader.likelyPathsOf(reflector, name)) paths.add(other);
    }
    // Their blocks run among its variables.
    const children = this.loader
      .namesOf(reflector, template.path)
      .flatMap((name) => reflector.ownFilesMatching(name, /\{%[-~]?\s*(?:extends|embed)\b/));
    return [...new Set([...paths, ...children])].slice(1);
  }

  readonly definitionsAt: DefinitionProvider['definitionsAt'] = ({ document, types: { reflector } }, offset) => {
    const variable = document.file.template?.language === 'twig' ? variableAt(document.file, offset) : undefined;
    if (!variable || !outlineOf(document).freeVariables.includes(variable.name)) return undefined;
    const global = this.globals.find(reflector, variable.name)?.location;
    const given = global ? [global] : this.givenTo(reflector, document.path, variable.name, 0);
    return [...new Map(given.map((place) => [`${place.path} ${place.offset}`, place])).values()];
  };

  /** Where the key in `totals.words` is written: in this template, or in the code that renders it. */
  keyLocations({ analysis: { document }, reflector, name, string }: NameUse): Location[] {
    const own = keyIn(reflector, { path: document.path, offset: string.start }, name);
    const given = this.renderers
      .search(reflector, document.path)
      .units.flatMap((unit) => keyIn(reflector, unit, name) ?? []);
    return own ? [own] : given.slice(0, 1);
  }

  private givenTo(reflector: Reflector, path: string, name: string, depth: number): Location[] {
    if (!this.renderers.variablesOf(reflector, path).has(name)) return [];
    const component = componentOf(reflector, this.loader.namesOf(reflector, path));
    if (component) {
      const declared = reflector.members.find(component, 'property', name) ?? component.declaration;
      return [{ path: declared.path, offset: declared.offset }];
    }
    return this.renderers.search(reflector, path).units.flatMap((unit) => {
      const key = keyIn(reflector, unit, name);
      if (key) return key;
      return unit.path.endsWith('.twig') && depth < MAX_DEPTH
        ? this.givenTo(reflector, unit.path, name, depth + 1)
        : [];
    });
  }
}

function variableAt(file: Syntax.SourceFile, offset: number): Syntax.Variable | undefined {
  let found: Syntax.Variable | undefined;
  walk(file, (node) => {
    if (node.kind === 'Variable' && node.start <= offset && offset <= node.end && node.start < node.end) found = node;
    return node.start <= offset && offset <= node.end && node.kind !== 'ClassLike';
  });
  return found;
}

/** The place in a function that gives the variable. In a template it is the last one up to the end of the tag. */
function keyIn(reflector: Reflector, { path, offset }: Location, name: string): Location | undefined {
  const file = reflector.declaringFile(path)?.file;
  if (!file) return undefined;
  const around = pathAt(file, offset);
  const unit = around.findLast(({ kind }) => kind === 'Method' || kind === 'Function') ?? file;
  const limit = file.template ? (around.findLast(({ kind }) => kind === 'FunctionCall')?.end ?? offset) : Infinity;
  let found: Syntax.Node | undefined;
  walk(unit, (node) => {
    const isWritten = node.start < node.end && node.start <= limit;
    const key = keyGivenBy(node);
    if (isWritten && key?.kind === 'StringLiteral' && key.value === name && key.start < key.end) found = key;
    if (calledName(node) === 'compact' && node.kind === 'FunctionCall')
      found = node.arguments.items.find(({ value }) => value.kind === 'StringLiteral' && value.value === name) ?? found;
    const target = file.template && isWritten && node.kind === 'Assignment' ? node.target : undefined;
    if (target?.kind === 'Variable' && target.name === name && target.start < target.end) found = target;
  });
  return found && { path, offset: found.start + (/['"]/.test(file.source.charAt(found.start)) ? 1 : 0) };
}

/** Of `['post' => …]` and `$data['post'] = …`. */
function keyGivenBy(node: Syntax.Node): Syntax.Node | undefined {
  if (node.kind === 'ArrayItem') return node.key;
  return node.kind === 'Assignment' && node.target.kind === 'OffsetAccess' ? node.target.offset : undefined;
}
