// Symfony UX's components. The template of `#[AsTwigComponent] class Alert` is `components/Alert.html.twig`, and gets
// the object as `this`, and its public properties.
import {
  attributesOf,
  classNodeOf,
  classType,
  derived,
  literalOf,
  literalText,
  argumentOf,
  type ReflectedClass,
  type Reflector,
  sameData,
  type Type,
} from '../../../daemon/api/index.js';
import { classesIn } from '../../symfony/written/things.js';

const COMPONENT_ATTRIBUTE = /\\As(?:Twig|Live)Component$/;

/** Classes by the names of their templates. */
const componentClasses = derived<ReadonlyMap<string, string>>(
  (reflector) => {
    const paths = ['AsTwigComponent', 'AsLiveComponent'].flatMap((word) => reflector.ownFilesMatching(word, /#\[/));
    const classes = paths.flatMap((path) => classesIn(reflector, path));
    return new Map(
      classes.flatMap((component) => templateOf(reflector, component).map((name) => [name, component.name])),
    );
  },
  { fallback: new Map(), isSame: sameData },
);

function templateOf(reflector: Reflector, component: ReflectedClass): string[] {
  if (!component.declaration.attributes?.some((name) => COMPONENT_ATTRIBUTE.test(name))) return [];
  return attributesOf(classNodeOf(reflector, component)?.node, COMPONENT_ATTRIBUTE).map((attribute) => {
    const textAt = (position: number, label: string): string | undefined =>
      literalText(literalOf(argumentOf(attribute, position, label), { reflector, class: component }));
    const name = textAt(0, 'name') ?? component.name.replace(/.*\\Components\\|.*\\/, '');
    return textAt(1, 'template') ?? `components/${name.replace(/[:\\]/g, '/')}.html.twig`;
  });
}

export function componentOf(reflector: Reflector, templateNames: readonly string[]): ReflectedClass | undefined {
  const name = templateNames.map((template) => componentClasses(reflector).get(template)).find(Boolean);
  return name === undefined ? undefined : reflector.findClass(name);
}

export function variablesOfComponent(reflector: Reflector, component: ReflectedClass): Map<string, Type> {
  const object = classType(component.name);
  const properties = reflector
    .listMembers(object, 'property')
    .filter(({ member }) => member.visibility === 'public' && !member.isStatic)
    .map((bound) => [bound.member.name, reflector.memberTypes.valueType(bound)] as const);
  const attributes = classType('Symfony\\UX\\TwigComponent\\ComponentAttributes');
  return new Map([...properties, ['this', object], ['computed', object], ['attributes', attributes]]);
}
