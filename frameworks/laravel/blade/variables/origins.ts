// Goto on a variable that a template does not set itself leads to where it is given: the key in the controller, a
// component's property, `@props`, or the `@foreach` in the template that includes this one.
import {
  type DefinitionProvider,
  type Location,
  pathAt,
  type Reflector,
  type Syntax,
  walk,
} from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import { outlineOf } from '../outline.js';
import { camel } from '../spelling.js';
import { exposedMembers } from './class-data.js';
import type { Renderers } from './renderers.js';
import { composedData, sharersOf } from './shared.js';

/** Templates that include one another are followed this far. */
const MAX_DEPTH = 4;

export class VariableOrigins implements DefinitionProvider {
  constructor(
    private readonly views: Views,
    private readonly renderers: Renderers,
  ) {}

  readonly definitionsAt: DefinitionProvider['definitionsAt'] = ({ document, types: { reflector } }, offset) => {
    const variable = document.file.template?.language === 'blade' ? pathAt(document.file, offset).at(-1) : undefined;
    if (variable?.kind !== 'Variable') return undefined;
    const { name } = variable;
    const { freeVariables, props } = outlineOf(document);
    if (!freeVariables.some((free) => free.name === name)) return undefined;
    const prop = props.find((candidate) => camel(candidate.name) === name);
    if (prop) return [{ path: document.path, offset: prop.offset }];
    const given = this.givenTo(reflector, document.path, name, 0);
    const places =
      given.length > 0 ? given : sharersOf(reflector, name).units.flatMap((unit) => keyIn(reflector, unit, name));
    return [...new Map(places.map((place) => [`${place.path} ${place.offset}`, place])).values()];
  };

  private givenTo(reflector: Reflector, path: string, name: string, depth: number): Location[] {
    const composers = composedData(reflector, this.views.namesOf(reflector, path)).filter(({ variables }) =>
      variables.has(name),
    );
    const byComposers = composers.flatMap(({ unit }) => keyIn(reflector, unit, name));
    if (!this.renderers.variablesOf(reflector, path).has(name)) return byComposers;
    const byRenderers = this.renderers.search(reflector, path).units.flatMap((unit) => {
      const keys = keyIn(reflector, unit, name);
      const isTemplate = reflector.declaringFile(unit.path)?.file.template !== undefined;
      return keys.length === 0 && isTemplate && depth < MAX_DEPTH
        ? this.givenTo(reflector, unit.path, name, depth + 1)
        : keys;
    });
    const owner = byRenderers.length === 0 ? this.renderers.livewireOwnerOf(reflector, path) : undefined;
    return [...byRenderers, ...(owner ? memberNamed(reflector, owner, name) : []), ...byComposers];
  }
}

function memberNamed(reflector: Reflector, owner: Parameters<typeof exposedMembers>[1], name: string): Location[] {
  return exposedMembers(reflector, owner).flatMap(({ member }) =>
    member.name === name ? { path: member.path, offset: member.offset } : [],
  );
}

/** The first place in a function or template that gives the variable, or else the member of its class. */
function keyIn(reflector: Reflector, { path, offset }: Location, name: string): Location[] {
  const source = reflector.declaringFile(path);
  if (!source) return [];
  const around = offset === 0 || source.file.template ? [source.file] : pathAt(source.file, offset);
  const offsets: number[] = [];
  walk(around.findLast(({ kind }) => kind === 'Method' || kind === 'Function') ?? source.file, (node) => {
    const giver = giversIn(node, source.file.template !== undefined).find((inner) => nameOf(inner) === name);
    if (giver) offsets.push(/['"]/.test(source.file.source.charAt(giver.start)) ? giver.start + 1 : giver.start);
    return offsets.length === 0;
  });
  if (offsets[0] !== undefined) return [{ path, offset: offsets[0] }];
  const node = around.findLast((outer) => outer.kind === 'ClassLike');
  const owner = node && reflector.classOfNode(node, source);
  return owner ? memberNamed(reflector, owner, name) : [];
}

/** The parts of a node that may name a view's variable. */
function giversIn(node: Syntax.Node, isTemplate: boolean): Syntax.Node[] {
  const stringsOf = (list: Syntax.ArgumentList): Syntax.Node[] =>
    list.items.map(({ value }) => value).filter(({ kind }) => kind === 'StringLiteral');
  switch (node.kind) {
    case 'ArrayItem':
      return node.key?.kind === 'StringLiteral' ? [node.key] : [];
    case 'FunctionCall':
      return node.callee.kind === 'Name' && /^\\?(?:compact|__blade_each)$/.test(node.callee.text)
        ? stringsOf(node.arguments)
        : [];
    case 'MethodCall':
    case 'StaticCall':
      if (node.name.kind !== 'Identifier') return [];
      return /^(?:with|share)$/.test(node.name.name) ? stringsOf(node.arguments).slice(0, 1) : [node.name];
    case 'Assignment':
      if (node.target.kind === 'OffsetAccess' && node.target.offset?.kind === 'StringLiteral')
        return [node.target.offset];
      return isTemplate ? [node.target] : [];
    case 'Foreach':
      return isTemplate ? [node.value, ...(node.key ? [node.key] : [])] : [];
    default:
      return [];
  }
}

function nameOf(node: Syntax.Node): string | undefined {
  if (node.kind === 'StringLiteral') return node.value.includes('-') ? camel(node.value) : node.value;
  if (node.kind === 'Identifier')
    return /^with[A-Z]/.test(node.name) ? camel(node.name.slice('with'.length)) : undefined;
  return node.kind === 'Variable' ? node.name : undefined;
}
