// Livewire's components: `<livewire:shop.cart>` is the class `App\Livewire\Shop\Cart`, with the view `livewire.shop.cart`.
import {
  type Derived,
  shortName,
  literalText,
  type ReflectedClass,
  type Reflector,
} from '../../../../daemon/api/index.js';
import type { Config } from '../../config.js';
import type { Views } from '../../named/views.js';
import { classOfTag, tagOfClass } from '../spelling.js';
import type { Component } from './components.js';
import { concreteDescendants } from './descendants.js';
import {
  classOfTemplate,
  componentNameOfViews,
  isLivewire,
  LIVEWIRE_COMPONENT,
  templateOfClass,
  viewNamesOfComponent,
} from './livewire-files.js';

const VIEW_PREFIX = 'livewire.';

export class LivewireComponents {
  constructor(
    private readonly config: Config,
    private readonly views: Views,
    private readonly appNamespace: Derived<string>,
  ) {}

  find(reflector: Reflector, name: string): Component | undefined {
    const alias = this.aliases(reflector).get(name);
    const byConvention = this.namespaces(reflector).map((namespace) => `${namespace}\\${classOfTag(name)}`);
    for (const className of [
      alias ?? name,
      ...byConvention.flatMap((fqn) => [fqn, `${fqn}\\Index`, `${fqn}\\${shortName(fqn)}`]),
    ]) {
      const reflected = reflector.findClass(className);
      if (isLivewire(reflected)) return { class: reflected };
    }
    for (const view of viewNamesOfComponent(name)) {
      const path = this.views.pathOf(reflector, view);
      const template = path === undefined ? undefined : reflector.declaringFile(path);
      const reflected = template && classOfTemplate(reflector, template);
      if (reflected) return { class: reflected };
    }
    return undefined;
  }

  allNames(reflector: Reflector): string[] {
    const namespaces = this.namespaces(reflector);
    const ofClasses = concreteDescendants(reflector, LIVEWIRE_COMPONENT).flatMap(({ name }) =>
      namespaces
        .filter((namespace) => name.startsWith(`${namespace}\\`))
        .map((namespace) => tagOfClass(name.slice(namespace.length + 1))),
    );
    const ofTemplates = reflector
      .subtypesOf(LIVEWIRE_COMPONENT)
      .flatMap((reflected) => templateOfClass(reflected) ?? [])
      .flatMap((path) => componentNameOfViews(this.views.namesOf(reflector, path)) ?? []);
    return [...new Set([...ofClasses, ...ofTemplates, ...this.aliases(reflector).keys()])];
  }

  /** The component that renders a view without naming it. */
  ownerOfView(reflector: Reflector, view: string): ReflectedClass | undefined {
    if (!view.startsWith(VIEW_PREFIX)) return undefined;
    return this.namespaces(reflector)
      .map((namespace) => reflector.findClass(`${namespace}\\${classOfTag(view.slice(VIEW_PREFIX.length))}`))
      .find(isLivewire);
  }

  /** The other way round. */
  viewsOfClass(reflector: Reflector, owner: ReflectedClass): string[] {
    const { name } = owner;
    const template = templateOfClass(owner);
    if (template !== undefined) return [template];
    return this.namespaces(reflector)
      .filter((namespace) => name.startsWith(`${namespace}\\`))
      .flatMap(
        (namespace) => this.views.pathOf(reflector, VIEW_PREFIX + tagOfClass(name.slice(namespace.length + 1))) ?? [],
      );
  }

  private namespaces(reflector: Reflector): string[] {
    const app = this.appNamespace(reflector);
    const configured = literalText(this.config.value(reflector, 'livewire.class_namespace'));
    return [...new Set([...(configured ? [configured] : []), `${app}\\Livewire`, `${app}\\Http\\Livewire`])];
  }

  private aliases(reflector: Reflector): Map<string, string> {
    const calls = this.views.setup.of(reflector, 'component', 'addcomponent');
    return new Map(
      calls.flatMap(({ receiver, values: [name, className] }) =>
        /livewire/i.test(receiver) && typeof name === 'string' && typeof className === 'string'
          ? [[name, className]]
          : [],
      ),
    );
  }
}
