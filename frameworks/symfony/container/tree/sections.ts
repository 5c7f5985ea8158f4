// Finds each bundle's configuration tree, by the name of its section: `framework`, `security`, `twig`.
import { dirname, join } from 'node:path';
import {
  argumentOf,
  calledName,
  classNodeOf,
  type Derived,
  derived,
  literalOf,
  literalText,
  methodNodeOf,
  propertyDefaultOf,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Syntax,
  walk,
} from '../../../../daemon/api/index.js';
import { type Bundle, bundlesOf } from '../bundles.js';
import type { ConfigFiles } from '../config-files.js';
import { ConfigNode, readTree } from './reader.js';

/** In the order in which they are tried. An extension may be its own configuration. */
const TREE_FILES = [/^Configuration\.php$/, /Configuration\.php$/, /Extension\.php$/];
/** Where SecurityBundle keeps the classes that add `form_login` to a firewall, or `memory` to a provider. */
const SECURITY_FACTORIES = { firewalls: 'Security/Factory', providers: 'Security/UserProvider' };

export function sectionsReader({ root, folders }: ConfigFiles): Derived<ReadonlyMap<string, ConfigNode>> {
  function* classesIn(reflector: Reflector, folder: string, fileName: RegExp): Generator<ReflectedClass> {
    for (const name of folders.list(reflector, folder)?.files.filter((file) => fileName.test(file)) ?? [])
      for (const declared of reflector.declaringFile(join(folder, name))?.declarations.classes ?? [])
        yield reflector.reflect(declared);
  }

  function treeOf(reflector: Reflector, bundle: Bundle): ConfigNode | undefined {
    const folder = join(dirname(bundle.path), 'DependencyInjection');
    for (const fileName of TREE_FILES)
      for (const configuration of classesIn(reflector, folder, fileName)) {
        const tree = readTree(reflector, configuration, 'getConfigTreeBuilder');
        if (tree?.name === 'security') addFactories(reflector, tree, folder);
        if (tree) return tree.name ? tree : Object.assign(rootOf(bundle), { children: tree.children });
      }
    const own = reflector.findClass(bundle.class);
    if (!own?.declaration.methods.some(({ name }) => name === 'configure')) return undefined;
    return readTree(
      reflector,
      own,
      'configure',
      rootOf(bundle, literalText(propertyDefaultOf(reflector, own, 'extensionAlias'))),
    );
  }

  function addFactories(reflector: Reflector, security: ConfigNode, folder: string): void {
    for (const [key, below] of Object.entries(SECURITY_FACTORIES))
      for (const factory of classesIn(reflector, join(folder, below), /Factory\.php$/)) {
        const tree = treeOfFactory(reflector, factory);
        if (tree) security.children.get(key)?.prototype?.children.set(tree.name, tree);
      }
  }

  return derived(
    (reflector) => {
      const trees = bundlesOf(reflector, root).flatMap((bundle) => treeOf(reflector, bundle) ?? []);
      return new Map(trees.map((tree) => [tree.name, tree]));
    },
    { fallback: new Map() },
  );
}

/** `AcmeShopBundle` has the section `acme_shop`, unless it names another. */
function rootOf({ name, path }: Bundle, alias?: string): ConfigNode {
  const usual = name
    .replace(/Bundle$/, '')
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')
    .toLowerCase();
  return new ConfigNode(alias || usual, 'array', { path, offset: 0 });
}

function treeOfFactory(reflector: Reflector, factory: ReflectedClass): ConfigNode | undefined {
  const getKey = methodNodeOf(reflector, reflector.members.find(factory, 'method', 'getKey'));
  const [returned] = getKey ? returnedBy(getKey.node) : [];
  const key = literalText(literalOf(returned));
  if (!getKey || !returned || key === undefined) return undefined;
  const tree = new ConfigNode(key.replaceAll('-', '_'), 'array', { path: getKey.source.path, offset: returned.start });
  for (const holder of factory.lineage) {
    readTree(reflector, holder, 'addConfiguration', tree);
    const found = classNodeOf(reflector, holder);
    for (const { value, start } of found ? optionsIn(found.node) : [])
      tree.children.set(value, new ConfigNode(value, 'scalar', { path: found?.source.path ?? '', offset: start }));
  }
  return tree;
}

/** A factory makes nodes in a loop, from the keys of properties such as `$options` and from `addOption()`. */
function optionsIn(factory: Syntax.ClassLike): Syntax.StringLiteral[] {
  const names: (Syntax.Node | undefined)[] = [];
  walk(factory, (node) => {
    if (node.kind === 'MethodCall' && calledName(node) === 'addoption') names.push(argumentOf(node, 0));
    if (node.kind === 'PropertyItem' && /options$/i.test(node.name.name) && node.default?.kind === 'ArrayLiteral')
      names.push(...node.default.items.map(({ key }) => key));
  });
  return names.filter((name) => name?.kind === 'StringLiteral');
}
