// Templates as named things, in PHP and in other templates.
import {
  argumentOf,
  calledName,
  type DefinitionProvider,
  literalOf,
  type NameKind,
  type NamePlace,
  pathAt,
  type StringUse,
} from '../../../daemon/api/index.js';
import { CALLS, functionCalls, INCLUDE } from '../generated-calls.js';
import type { Loader } from '../loader.js';

const kind = 'twig.template';
const CONTROLLER = 'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController';
const ENVIRONMENT = 'Twig\\Environment';
const UX = 'Symfony\\UX';
const INCLUDES = [INCLUDE, ...functionCalls('include_only source')];

function ignoresMissing({ call }: StringUse): boolean {
  const position = call?.kind === 'FunctionCall' && calledName(call) === INCLUDE ? 3 : 1;
  return call !== undefined && literalOf(argumentOf(call, position, 'ignore_missing')) === true;
}

export const TEMPLATE_PLACES: readonly NamePlace[] = [
  { kind, class: CONTROLLER, method: 'render renderView renderForm renderBlock renderBlockView stream' },
  { kind, class: ENVIRONMENT, method: 'render display load resolveTemplate' },
  { kind, class: ENVIRONMENT, method: 'resolveTemplate', in: 'items', isOptional: true },
  { kind, class: 'Twig\\Loader\\LoaderInterface', method: 'exists getSourceContext', isOptional: true },
  { kind, class: 'Symfony\\Bridge\\Twig\\Mime\\TemplatedEmail', method: 'htmlTemplate textTemplate' },
  {
    kind,
    attribute:
      'Symfony\\Bridge\\Twig\\Attribute\\Template Sensio\\Bundle\\FrameworkExtraBundle\\Configuration\\Template',
    argument: [0, 'template'],
  },
  {
    kind,
    attribute: `${UX}\\TwigComponent\\Attribute\\AsTwigComponent ${UX}\\LiveComponent\\Attribute\\AsLiveComponent`,
    argument: [1, 'template'],
  },
  { kind, function: INCLUDES, argument: [0, 'template', 'name'], when: ignoresMissing, isOptional: true },
  { kind, function: [...INCLUDES, CALLS.extends, CALLS.use], argument: [0, 'template', 'name'] },
  // Of a list, Twig takes the first that exists.
  { kind, function: [...INCLUDES, CALLS.extends], in: 'items', isOptional: true },
  { kind, function: CALLS.template, argument: '*', in: 'string items' },
  { kind, function: functionCalls('block'), argument: [1, 'template'] },
];

export function templateKind(loader: Loader): NameKind {
  return {
    id: kind,
    label: 'template',
    isActive: loader.isInUse,

    things: ({ reflector, name: typed }) =>
      Array.from(loader.namesLike(reflector, typed), ([name, path]) => ({
        name,
        icon: 'file',
        locations: [{ path, offset: 0 }],
      })),

    find: ({ reflector, name }) =>
      loader.likelyPathsOf(reflector, name).map((path) => ({ name, locations: [{ path, offset: 0 }] })),

    // A test may set up a loader of its own.
    isWhole: ({ reflector, name, analysis }) =>
      name.endsWith('.twig') &&
      !name.includes(':') &&
      !/[\\/][tT]ests?[\\/]/.test(loader.routeTo(analysis.document.path)) &&
      loader.knowsAllLike(reflector, name),

    fileFor: ({ reflector, name }) => loader.candidatesFor(reflector, name).find((path) => !reflector.isLibrary(path)),

    definedAt({ document, types: { reflector } }, offset) {
      const names =
        document.file.template?.language === 'twig' && offset === 0 ? loader.namesOf(reflector, document.path) : [];
      return names.map((name) => ({ name, locations: [{ path: document.path, offset: 0 }] }));
    },
  };
}

/** Any string that ends with `.twig` leads to that template: a constant, an option, a value in config. */
export function templateLinks(loader: () => Loader): DefinitionProvider {
  return {
    definitionsAt({ document: { file }, types: { reflector } }, offset) {
      const string = pathAt(file, offset).at(-1);
      if (string?.kind !== 'StringLiteral' || !string.value.endsWith('.twig')) return undefined;
      const paths = loader().likelyPathsOf(reflector, string.value);
      return paths.length > 0 ? paths.map((path) => ({ path, offset: 0 })) : undefined;
    },
  };
}
