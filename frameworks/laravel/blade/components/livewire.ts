// Livewire's components: `<livewire:shop.cart>` is the class `App\Livewire\Shop\Cart`, with the view `livewire.shop.cart`.
import {
  type Derived,
  type DeclaringFile,
  literalText,
  type ReflectedClass,
  type Reflector,
} from '../../../../daemon/api/index.js';
import { extendsClass } from '../../../classes.js';
import type { Config } from '../../config.js';
import type { Views } from '../../named/views.js';
import { classOfTag, tagOfClass } from '../spelling.js';
import type { Component } from './components.js';
import { concreteDescendants } from './descendants.js';

export const LIVEWIRE_COMPONENT = 'Livewire\\Component';
const VIEW_PREFIX = 'livewire.';
/** Since Livewire 4, a component may be one template in these view folders, and its name may start with this sign. */
const SINGLE_FILE = /^(?:components|livewire)\.(.+)/;
const HIGH_VOLTAGE = '\xe2\x9a\xa1';

export function isLivewire(reflected: ReflectedClass | undefined): reflected is ReflectedClass {
  // Its views are known even where the package is not installed.
  return extendsClass(reflected, LIVEWIRE_COMPONENT) || reflected?.declaration.parent === LIVEWIRE_COMPONENT;
}

export class LivewireComponents {
  constructor(
    private readonly config: Config,
    private readonly views: Views,
    private readonly appNamespace: Derived<string>,
  ) {}

  find(reflector: Reflector, name: string): Component | undefined {
    const alias = this.aliases(reflector).get(name);
    const byConvention = this.namespaces(reflector).map((namespace) => `${namespace}\\${classOfTag(name)}`);
    for (const className of [alias ?? name, ...byConvention.flatMap((fqn) => [fqn, `${fqn}\\Index`])]) {
      const reflected = reflector.findClass(className);
      if (isLivewire(reflected)) return { class: reflected };
    }
    const marked = name.replace(/[^.]*$/, (last) => HIGH_VOLTAGE + last);
    const viewNames = [name, marked].flatMap((local) => [VIEW_PREFIX + local, `components.${local}`]);
    const path = viewNames.map((view) => this.views.pathOf(reflector, view)).find(Boolean);
    const template = path === undefined ? undefined : reflector.declaringFile(path);
    const inTemplate = template && classInTemplate(reflector, template);
    return inTemplate && { class: inTemplate };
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
      .flatMap(({ declaration }) => this.views.namesOf(reflector, declaration.path))
      .flatMap((view) => SINGLE_FILE.exec(view)?.[1]?.replace(HIGH_VOLTAGE, '') ?? []);
    return [...new Set([...ofClasses, ...ofTemplates, ...this.aliases(reflector).keys()])];
  }

  /** The component that renders a view without naming it. */
  ownerOfView(reflector: Reflector, view: string): ReflectedClass | undefined {
    if (!view.startsWith(VIEW_PREFIX)) return undefined;
    return this.namespaces(reflector)
      .map((namespace) => reflector.findClass(`${namespace}\\${classOfTag(view.slice(VIEW_PREFIX.length))}`))
      .find(isLivewire);
  }

  /** The other way round. A single-file component is its own view. */
  viewsOfClass(reflector: Reflector, { name, declaration }: ReflectedClass): string[] {
    if (reflector.declaringFile(declaration.path)?.file.template) return [declaration.path];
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

/** The `new class extends Component { … }` at the top of a single-file component. */
export function classInTemplate(reflector: Reflector, template: DeclaringFile): ReflectedClass | undefined {
  for (const statement of template.file.statements) {
    const created = statement.kind === 'ExpressionStatement' ? statement.expression : undefined;
    const reflected =
      created?.kind === 'New' && created.class.kind === 'ClassLike'
        ? reflector.classOfNode(created.class, template)
        : undefined;
    if (isLivewire(reflected)) return reflected;
  }
  return undefined;
}
