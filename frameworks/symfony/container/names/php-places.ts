// Where PHP names services, parameters and the like: in application code, in attributes, and in PHP config.
import { CURSOR, type NamePlace, type StringUse } from '../../../../daemon/api/index.js';
import { HOLDERS, INJECTION, PARAMETER_BAG } from '../call-types.js';
import { isConfig } from '../container.js';
import { ATTRIBUTES } from '../read/attributes.js';
import type { Owners } from './owners.js';
import { ENV, PARAMETER, SERVICE, SERVICE_REFERENCE } from './references.js';
import { emptyOrHaving, having } from './value-tests.js';

const prefixed = (namespace: string) => (names: string) => names.split(' ').map((name) => `${namespace}\\${name}`);
const attributes = prefixed(ATTRIBUTES);
const configurator = prefixed(`${INJECTION}\\Loader\\Configurator`);

const BUILDER = `${INJECTION}\\ContainerBuilder`;
const DEFINITION = `${INJECTION}\\Definition`;
const SERVICES = configurator('ServicesConfigurator AbstractServiceConfigurator');
const AUTOWIRE = attributes('Autowire');

const isSecondItem = ({ path }: StringUse): boolean => {
  const array = path.at(-3);
  return array?.kind === 'ArrayLiteral' && array.items[1] === path.at(-2);
};
const isContainerConfig = ({ analysis: { document } }: StringUse): boolean =>
  isConfig(document.path) && document.file.source.includes(INJECTION);

const SERVICE_PLACES: readonly Omit<NamePlace, 'kind'>[] = [
  {
    class: HOLDERS,
    method: 'get has initialized',
    argument: [0, 'id'],
    when: ({ receiver, reflector }) =>
      !(receiver?.kind === 'class' && reflector.findClass(receiver.name)?.isA(PARAMETER_BAG)),
  },
  { class: `${INJECTION}\\ContainerInterface`, method: 'set' },
  {
    class: BUILDER,
    method: 'getDefinition findDefinition hasDefinition removeDefinition getAlias hasAlias removeAlias',
  },
  { class: BUILDER, method: 'register autowire setDefinition setAlias', defines: true },
  { class: BUILDER, method: 'setAlias', argument: 1 },
  { class: DEFINITION, method: 'setDecoratedService' },
  { new: prefixed(INJECTION)('Reference ChildDefinition Alias') },
  { class: SERVICES, method: 'set alias', defines: true },
  { class: SERVICES, method: 'alias', argument: 1 },
  { class: SERVICES, method: 'get remove decorate parent' },
  { function: ['service', ...configurator('service service_closure ref')] },
  { attribute: AUTOWIRE, argument: 'service' },
  { attribute: AUTOWIRE, when: having(SERVICE_REFERENCE) },
  { attribute: attributes('AsAlias'), defines: true },
  { attribute: attributes('AsDecorator AutowireServiceClosure AutowireMethodOf') },
  { attribute: attributes('AutowireCallable'), argument: 'service' },
  { attribute: attributes('AutowireLocator'), in: 'items' },
];

const PARAMETER_PLACES: readonly Omit<NamePlace, 'kind'>[] = [
  { method: 'getParameter hasParameter' },
  { class: PARAMETER_BAG, method: 'get has' },
  { class: BUILDER, method: 'setParameter', defines: true },
  { class: configurator('ParametersConfigurator'), method: 'set', defines: true },
  { function: configurator('param') },
  { attribute: AUTOWIRE, argument: 'param' },
  { attribute: AUTOWIRE, in: 'string items', when: having(/%/) },
  { matching: new RegExp(String.raw`%[a-z][\w.:()-]*%|%[\w.:(]*${CURSOR}`), when: isContainerConfig },
];

const OTHER_PLACES: readonly NamePlace[] = [
  { kind: ENV, attribute: AUTOWIRE, argument: 'env' },
  { kind: ENV, function: configurator('env') },
  { kind: 'symfony.service_expression', attribute: AUTOWIRE, argument: 'expression' },
  { kind: 'symfony.service_expression', function: configurator('expr') },
  { kind: 'symfony.autowiring_target', attribute: attributes('Target') },
  { kind: 'symfony.tag', class: SERVICES, method: 'tag' },
  { kind: 'symfony.tag', class: DEFINITION, method: 'addTag hasTag getTag clearTag' },
  { kind: 'symfony.tag', class: BUILDER, method: 'findTaggedServiceIds' },
  { kind: 'symfony.tag', function: configurator('tagged_iterator tagged_locator') },
  {
    kind: 'symfony.tag',
    attribute: attributes('AutoconfigureTag AutowireIterator AutowireLocator TaggedIterator TaggedLocator'),
  },
  { kind: 'symfony.tag', attribute: attributes('Autoconfigure'), in: 'items' },
  { kind: 'symfony.argument', class: SERVICES, method: 'arg', when: emptyOrHaving(/^\$/) },
  { kind: 'symfony.argument', class: SERVICES, method: 'bind', when: having(/\$/) },
  { kind: 'symfony.argument', class: SERVICES, method: 'args', in: 'keys' },
  { kind: 'symfony.argument', class: DEFINITION, method: 'setArgument replaceArgument', when: having(/^\$/) },
  { kind: 'symfony.config_file', class: configurator('ContainerConfigurator'), method: 'import' },
];

export function phpPlaces({ classOfService, classOfCallable }: Owners): NamePlace[] {
  return [
    ...SERVICE_PLACES.map((place) => ({ ...place, kind: SERVICE })),
    ...PARAMETER_PLACES.map((place) => ({ ...place, kind: PARAMETER })),
    ...OTHER_PLACES,
    { kind: 'php.method', classOf: classOfService, class: SERVICES, method: 'call constructor' },
    { kind: 'php.method', classOf: classOfService, class: DEFINITION, method: 'addMethodCall' },
    {
      kind: 'php.method',
      classOf: classOfService,
      class: [...SERVICES, DEFINITION],
      method: 'tag addTag',
      argument: 1,
      in: '[method]',
    },
    { kind: 'php.method', classOf: classOfService, attribute: attributes('Autoconfigure'), argument: 'constructor' },
    {
      kind: 'php.method',
      classOf: classOfCallable,
      class: SERVICES,
      method: 'factory configurator fromCallable',
      in: 'items',
      when: isSecondItem,
    },
    { kind: 'php.property', classOf: classOfService, class: SERVICES, method: 'property' },
  ];
}
