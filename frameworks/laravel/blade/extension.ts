import {
  analyserKey,
  callTypeProviderTag,
  completorTag,
  type Container,
  conventionTag,
  definitionProviderTag,
  languageTag,
  memberProviderTag,
  type NameKind,
  nameKindTag,
  namePlacesTag,
  serviceKey,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { viewsKey } from '../named/register.js';
import type { Views } from '../named/views.js';
import { appNamespaceOf } from './components/app-namespace.js';
import { Components } from './components/components.js';
import { COMPUTED_CONVENTIONS, computedProperties } from './components/computed-properties.js';
import { LivewireComponents } from './components/livewire.js';
import { directiveCompletor } from './directive-completor.js';
import { generatedCallTypes } from './generated-types.js';
import {
  attributeKind,
  COMPONENT_PLACES,
  componentKind,
  livewireKind,
  livewireParameterKind,
  slotKind,
} from './names/component-names.js';
import { LAYOUT_PLACES, sectionKind, stackKind } from './names/layout-names.js';
import { templateConventions, type TemplateUses } from './renames/conventions.js';
import { TagAttributes } from './renames/tag-attributes.js';
import { ViewVariables } from './renames/view-variables.js';
import { translateBlade } from './syntax/translate.js';
import { VariableOrigins } from './variables/origins.js';
import { Renderers } from './variables/renderers.js';
import { TemplateVariables } from './variables/template-variables.js';

/** All that is known of one project's templates. */
class Blade {
  readonly root: string;
  readonly components: Components;
  readonly livewire: LivewireComponents;
  readonly variables: TemplateVariables;
  readonly origins: VariableOrigins;
  readonly uses: TemplateUses;

  constructor(
    config: Config,
    readonly views: Views,
  ) {
    this.root = config.root;
    const appNamespace = appNamespaceOf(config.root);
    this.livewire = new LivewireComponents(config, views, appNamespace);
    this.components = new Components(views, appNamespace);
    const renderers = new Renderers(config.root, views, this.components, this.livewire);
    this.variables = new TemplateVariables(views, renderers);
    this.origins = new VariableOrigins(views, renderers);
    this.uses = {
      attributes: new TagAttributes(this.components, this.livewire),
      variables: new ViewVariables(views, renderers, this.variables, this.livewire),
    };
  }
}

const bladeKey = serviceKey<Blade>('laravel.blade');
const KINDS: readonly ((blade: Blade) => NameKind)[] = [
  ({ root, components }) => componentKind(root, components),
  ({ components }) => attributeKind(components),
  ({ views, components }) => slotKind(views, components),
  ({ views }) => sectionKind(views),
  ({ views }) => stackKind(views),
  ({ root, livewire }) => livewireKind(root, livewire),
  ({ livewire }) => livewireParameterKind(livewire),
];

export function loadBlade(container: Container, config: () => Config): void {
  const blade = container.lazy(bladeKey);
  container.register(bladeKey, () => new Blade(config(), container.get(viewsKey)));
  container.add(languageTag, () => ({
    name: 'blade',
    endings: ['.blade.php'],
    allowsPhpTags: true,
    translate: translateBlade,
    variablesOf: (template, reflector) => blade().variables.of(template, reflector),
    filesSharingVariablesOf: (template, reflector) => blade().variables.filesSharingWith(template, reflector),
  }));
  container.add(callTypeProviderTag, () => generatedCallTypes(() => blade().components));
  container.add(memberProviderTag, () => computedProperties);
  for (const convention of [...COMPUTED_CONVENTIONS, ...templateConventions(() => blade().uses)])
    container.add(conventionTag, () => convention);
  container.add(definitionProviderTag, () => blade().origins);
  container.add(completorTag, () => directiveCompletor(container.lazy(analyserKey)));
  container.add(namePlacesTag, () => [...COMPONENT_PLACES, ...LAYOUT_PLACES]);
  for (const kindOf of KINDS) container.add(nameKindTag, () => kindOf(blade()));
}
