// The bundles that an application turns on, and where each keeps its config.
import { basename, dirname, join } from 'node:path';
import {
  argumentOf,
  attributesOf,
  classNodeOf,
  derived,
  literalOf,
  literalText,
  type ReflectedClass,
  type Reflector,
  sameData,
  shortName,
  walk,
} from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';

export interface Bundle {
  /** As in `@FrameworkBundle/…`. */
  readonly name: string;
  readonly class: string;
  /** The file of its class. */
  readonly path: string;
  /** The folder of that file and, where that is `src`, the one above. */
  readonly folders: readonly string[];
}

const BUNDLE_INTERFACES = [
  'Symfony\\Component\\HttpKernel\\Bundle\\BundleInterface',
  'Symfony\\Component\\DependencyInjection\\Kernel\\BundleInterface',
];
const FRAMEWORK_BUNDLE = 'Symfony\\Bundle\\FrameworkBundle\\FrameworkBundle';

/** By the project's root. They are those of `config/bundles.php` or the kernel, and else all that are installed. */
export const bundlesOf = derived(
  (reflector, root: string): Bundle[] => {
    const listed = listedBundles(reflector, root);
    const bundles = new Set(listed.length > 0 ? listed : installedBundles(reflector));
    return [...new Set([...bundles].flatMap((bundle) => withRequired(reflector, bundle)))].map(bundleOf);
  },
  { fallback: [], isSame: sameData },
);

function listedBundles(reflector: Reflector, root: string): ReflectedClass[] {
  const usual = reflector.declaringFile(join(root, 'config/bundles.php'));
  const kernels = usual ? [] : reflector.ownFilesMatching('registerBundles', /function registerBundles/);
  const names: string[] = [];
  for (const source of [usual, ...kernels.map((path) => reflector.declaringFile(path))]) {
    if (!source) continue;
    walk(source.file, (node) => {
      const named = node.kind === 'New' || node.kind === 'ClassConstantFetch' ? node.class : undefined;
      if (named?.kind === 'Name' && (source === usual || named.resolved.endsWith('Bundle'))) names.push(named.resolved);
    });
  }
  return names.flatMap((name) => reflector.findClass(name) ?? []);
}

function installedBundles(reflector: Reflector): ReflectedClass[] {
  // Composer's rules find that one before there is an index.
  const all = [
    reflector.findClass(FRAMEWORK_BUNDLE) ?? [],
    ...BUNDLE_INTERFACES.map((name) => descendantsOf(reflector, name)),
  ];
  return all.flat().filter((bundle) => isBundle(bundle) && !bundle.name.includes('\\Tests\\'));
}

function isBundle(reflected: ReflectedClass): boolean {
  const { kind, isAbstract } = reflected.declaration;
  return kind === 'class' && !isAbstract && BUNDLE_INTERFACES.some((name) => reflected.isA(name));
}

/** Those of its `#[RequiredBundle]` attributes come first. */
function withRequired(
  reflector: Reflector,
  bundle: ReflectedClass,
  seen = new Set<ReflectedClass>(),
): ReflectedClass[] {
  if (seen.size === seen.add(bundle).size) return [];
  const node = bundle.declaration.attributes?.length ? classNodeOf(reflector, bundle)?.node : undefined;
  const required = attributesOf(node, /\\RequiredBundle$/).flatMap(
    (attribute) => reflector.findClass(literalText(literalOf(argumentOf(attribute, 0, 'class'))) ?? '') ?? [],
  );
  return [...required.flatMap((other) => withRequired(reflector, other, seen)), bundle];
}

function bundleOf({ name, declaration: { path } }: ReflectedClass): Bundle {
  const folder = dirname(path);
  const folders = basename(folder) === 'src' ? [folder, dirname(folder)] : [folder];
  return { name: shortName(name), class: name, path, folders };
}
