// Reads services and parameters from XML:
//
//     <container><services><service id="app.mailer" class="App\Mailer"/></services></container>
import type { DataNode, Literal } from '../../../../daemon/api/index.js';
import { type Definitions, plainValue } from '../definitions.js';

/** `container` is the root element, or a `<when>` in it. */
export function readXmlConfig(container: DataNode, into: Definitions): void {
  const within = (outer: string, name: string): DataNode[] => container.all(outer).flatMap((list) => list.all(name));
  for (const resource of within('imports', 'import').flatMap((element) => element.all('resource')))
    into.imports.push(into.at(resource.value, resource.start));
  for (const parameter of within('parameters', 'parameter')) {
    const key = parameter.get('key');
    if (key) into.parameters.push({ ...into.at(key.value, key.start), value: valueOf(parameter) });
  }
  for (const service of within('services', 'service')) readService(service, into);
  for (const prototype of within('services', 'prototype')) readPrototype(prototype, into);
  for (const tag of container
    .all('services')
    .flatMap(({ children }) => children.flatMap((entry) => entry.all('tag')))) {
    const name = tag.get('name') ?? tag.get('#text');
    if (name) into.tags.push(into.at(name.value, name.start));
  }
  for (const section of container.all('when')) {
    into.environment = section.text('env');
    readXmlConfig(section, into);
    into.environment = undefined;
  }
}

function readService(service: DataNode, into: Definitions): void {
  const id = service.get('id');
  if (!id?.value) return;
  into.addService(id.value, id.start, {
    class: service.text('class'),
    alias: service.text('alias'),
    parent: service.text('parent'),
    decorates: service.text('decorates'),
    decorationPriority: Number(service.text('decoration-priority') ?? 0),
  });
}

function readPrototype(prototype: DataNode, into: Definitions): void {
  const [namespace, resource] = [prototype.get('namespace'), prototype.text('resource')];
  const excluded = prototype.all('exclude').flatMap((exclude) => exclude.text() ?? []);
  if (namespace && resource) into.prototypes.push({ ...into.at(namespace.value, namespace.start), resource, excluded });
}

function valueOf(parameter: DataNode): Literal {
  const type = parameter.text('type');
  if (type !== 'collection') return xmlValue(parameter.text() ?? '', type);
  return new Map(parameter.all('parameter').map((item, index) => [item.text('key') ?? index, valueOf(item)]));
}

/** By a parameter's text and its `type` attribute. */
export function xmlValue(text: string, type: string | undefined): Literal {
  if (type === undefined) return plainValue(text);
  if (type === 'collection') return new Map();
  return type === 'string' ? text : undefined;
}
