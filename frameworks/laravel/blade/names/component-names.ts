// The names in components' tags: the tag itself, its attributes and its slots.
import { relative } from 'node:path';
import {
  argumentOf,
  literalOf,
  literalText,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  type ReflectedClass,
  type Reflector,
  type StringUse,
  methodNodeOf,
  toBytes,
  walk,
} from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import type { Component, Components } from '../components/components.js';
import type { LivewireComponents } from '../components/livewire.js';
import { CALLS } from '../generated-calls.js';
import { outlineOfFile, type Prop } from '../outline.js';
import { camel, kebab } from '../spelling.js';
import { exposedMembers } from '../variables/class-data.js';

export const COMPONENT_PLACES: readonly NamePlace[] = [
  { kind: 'blade.component', function: [CALLS.component, CALLS.componentEnd] },
  {
    kind: 'blade.component',
    function: CALLS.component,
    argument: 1,
    in: '[component]',
    when: (use) => tagOf(use) === 'dynamic-component',
  },
  { kind: 'blade.attribute', function: CALLS.component, argument: 1, in: 'keys' },
  { kind: 'blade.slot', function: CALLS.slot, argument: 1 },
  { kind: 'blade.slot', function: CALLS.slot, argument: 2, in: '[name]' },
  { kind: 'livewire.component', function: CALLS.livewire },
  { kind: 'livewire.component', class: 'Livewire\\Livewire Livewire\\LivewireManager', method: 'test mount' },
  { kind: 'livewire.component', class: 'Illuminate\\Routing\\Router', method: 'livewire', argument: 1 },
  { kind: 'livewire.parameter', function: CALLS.livewire, argument: 1, in: 'keys' },
];

const NO_SLOTS = /^(?:slot|attributes|errors|this|component|__env|app)$/;

export function componentKind(root: string, components: Components): NameKind {
  return {
    id: 'blade.component',
    label: 'component',
    things: ({ reflector }) =>
      components.allTags(reflector).flatMap((tag) => thingOf(root, tag, components.find(reflector, tag))),
    find: ({ reflector, name }) => thingOf(root, name, components.find(reflector, name)),
    definedAt: ({ types, document: { path, file } }, offset) =>
      file.template && offset === 0
        ? components.tagsOf(types.reflector, path).flatMap((tag) => thingOf(root, tag, { path }))
        : [],
  };
}

export function attributeKind(components: Components): NameKind {
  return kindInTag('blade.attribute', 'attribute', (use) =>
    attributesOf(use.reflector, components.find(use.reflector, tagOf(use))),
  );
}

export function slotKind(views: Views, components: Components): NameKind {
  return kindInTag('blade.slot', 'slot', (use) =>
    slotsOf(use.reflector, views, components.find(use.reflector, tagOf(use))),
  );
}

export function livewireKind(root: string, livewire: LivewireComponents): NameKind {
  return {
    id: 'livewire.component',
    label: 'Livewire component',
    things: ({ reflector }) =>
      livewire.allNames(reflector).flatMap((name) => thingOf(root, name, livewire.find(reflector, name))),
    find: ({ reflector, name }) => thingOf(root, name, livewire.find(reflector, name)),
  };
}

export function livewireParameterKind(livewire: LivewireComponents): NameKind {
  return kindInTag('livewire.parameter', 'parameter', (use) => {
    const owner = livewire.find(use.reflector, tagOf(use))?.class;
    const parameters = owner ? livewireParameters(use.reflector, owner) : [];
    // In `@livewire('cart', ['userId' => 1])` it is a key of PHP's, and in a tag it is `user-id`.
    const isQuoted = /['"]/.test(use.analysis.document.file.source.charAt(use.string.start));
    return isQuoted ? parameters : parameters.map((parameter) => ({ ...parameter, name: kebab(parameter.name) }));
  });
}

/** `:user-name` and `:userName` are the same attribute. */
function kindInTag(id: string, label: string, things: (use: NameUse) => NamedThing[]): NameKind {
  return { id, label, things, find: (use) => things(use).filter(({ name }) => camel(name) === camel(use.name)) };
}

function thingOf(root: string, name: string, component: Component | undefined): NamedThing[] {
  if (!component) return [];
  const { path, offset } = component.class?.declaration ?? { path: component.path ?? '', offset: 0 };
  const className = component.class?.isAnonymous ? undefined : component.class?.name;
  return [{ name, description: className ?? toBytes(relative(root, path)), locations: [{ path, offset }] }];
}

function tagOf({ call }: StringUse): string {
  return literalText(literalOf(call && argumentOf(call, 0))) ?? '';
}

function attributesOf(reflector: Reflector, component: Component | undefined): NamedThing[] {
  if (!component) return [];
  if (component.class)
    return parametersOf(reflector, component.class, '__construct').map((found) => ({
      ...found,
      name: kebab(found.name),
    }));
  const { path } = component;
  const { props, freeVariables } = outlineOfFile(reflector, path);
  // Without `@props`, every attribute is a variable.
  const declared: readonly Prop[] = props.length > 0 ? props : freeVariables.filter(({ name }) => !NO_SLOTS.test(name));
  return declared.map(({ name, offset, default: fallback }) => ({
    name: kebab(name),
    description: fallback?.text.replace(/\s+/g, ' '),
    locations: [{ path, offset }],
  }));
}

function parametersOf(reflector: Reflector, owner: ReflectedClass, method: string): NamedThing[] {
  const found = methodNodeOf(reflector, reflector.members.find(owner, 'method', method));
  if (!found) return [];
  const { path, file } = found.source;
  return found.node.parameters.map(({ variable, type }) => ({
    name: variable.name,
    description: type && file.source.slice(type.start, type.end),
    locations: [{ path, offset: variable.start + 1 }],
  }));
}

function livewireParameters(reflector: Reflector, owner: ReflectedClass): NamedThing[] {
  const parameters = parametersOf(reflector, owner, 'mount');
  const properties = exposedMembers(reflector, owner)
    .filter(({ member }) => !parameters.some(({ name }) => name === member.name))
    .map(({ member: { name, path, offset } }) => ({ name, locations: [{ path, offset }] }));
  return [...parameters, ...properties];
}

/** A slot may be any variable of the component's view. Those that its class gives come last. */
function slotsOf(reflector: Reflector, views: Views, component: Component | undefined): NamedThing[] {
  const given = component?.class ? exposedMembers(reflector, component.class).map(({ member }) => member.name) : [];
  const paths = component?.class ? viewsOfClass(reflector, views, component.class) : [component?.path];
  return paths.flatMap((path) =>
    (path === undefined ? [] : outlineOfFile(reflector, path).freeVariables)
      .filter(({ name }) => !NO_SLOTS.test(name))
      .toSorted((a, b) => Number(given.includes(a.name)) - Number(given.includes(b.name)))
      .map(({ name, offset }) => ({ name, locations: [{ path: path ?? '', offset }] })),
  );
}

function viewsOfClass(reflector: Reflector, views: Views, owner: ReflectedClass): (string | undefined)[] {
  const render = methodNodeOf(reflector, reflector.members.find(owner, 'method', 'render'));
  const names: string[] = [];
  if (render) walk(render.node, (node) => void (node.kind === 'StringLiteral' && names.push(node.value)));
  return names.map((name) => views.pathOf(reflector, name));
}
