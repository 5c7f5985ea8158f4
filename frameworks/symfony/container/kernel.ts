// What the kernel puts into every container: the container itself, a logger, and parameters such as `kernel.project_dir`.
import { type Literal, methodNodeOf, type Reflector, walk } from '../../../daemon/api/index.js';
import type { LoadedFile } from './config-files.js';
import { Definitions } from './definitions.js';
import { readDefinitions } from './read/file.js';

const KERNEL = 'Symfony\\Component\\HttpKernel\\Kernel';
/** It defines `logger` where no bundle has. */
const LOGGER_PASS = 'Symfony\\Component\\HttpKernel\\DependencyInjection\\LoggerPass';
const CONTAINER = 'Symfony\\Component\\DependencyInjection\\ContainerInterface';

/** A value of the type that each has. */
const SAMPLES: readonly (readonly [RegExp, Literal])[] = [
  [/\.(?:project|cache|build|logs)_dir$|\.(?:environment|charset|container_class)$/, ''],
  [/\.debug$/, true],
  [/\.bundles/, new Map()],
];

export function kernelDefinitions(reflector: Reflector): LoadedFile[] {
  const files: Definitions[] = [];
  const kernel = reflector.findClass(KERNEL);
  for (const holder of [...(kernel?.lineage ?? []), ...(kernel?.traits ?? [])].reverse()) {
    const method = methodNodeOf(reflector, reflector.members.find(holder, 'method', 'getKernelParameters'));
    if (!method) continue;
    const definitions = new Definitions(method.source.path);
    walk(method.node, (node) => {
      if (node.kind !== 'StringLiteral' || !/^kernel\.[\w.]+$/.test(node.value)) return;
      const value = SAMPLES.find(([pattern]) => pattern.test(node.value))?.[1];
      definitions.parameters.push({ ...definitions.at(node.value, node.start + 1), value, isSample: true });
    });
    files.push(definitions);
  }
  const container = reflector.findClass(CONTAINER)?.declaration;
  if (container) {
    const definitions = new Definitions(container.path);
    definitions.addService('service_container', container.offset, { class: CONTAINER });
    files.push(definitions);
  }
  const pass = reflector.findClass(LOGGER_PASS)?.declaration.path;
  const source = pass === undefined ? undefined : reflector.declaringFile(pass);
  if (source) files.push(readDefinitions(source.file.source, source.path));
  return files.map((definitions) => ({ definitions, environment: undefined }));
}
