// Since Livewire 4, a component may be an anonymous class among the views, and its name may start with ⚡:
//
//     <livewire:shop.cart>      components/shop/⚡cart.blade.php, which holds both the class and the template
//                               components/shop/⚡cart/cart.php, beside cart.blade.php
import type { DeclaringFile, ReflectedClass, Reflector } from '../../../../daemon/api/index.js';
import { extendsClass } from '../../../classes.js';

export const LIVEWIRE_COMPONENT = 'Livewire\\Component';
const TEMPLATE_ENDING = '.blade.php';
/** The bytes of ⚡, alone or with a selector of its style. */
const MARKS = ['', '\xe2\x9a\xa1', '\xe2\x9a\xa1\xef\xb8\x8e', '\xe2\x9a\xa1\xef\xb8\x8f'];
const ANY_MARK = /\xe2\x9a\xa1(?:\xef\xb8[\x8e\x8f])?/g;
/** Livewire's default folders. It makes any others view folders too, in which a name needs no prefix. */
const FOLDERS = ['components.', 'livewire.'];

export function isLivewire(reflected: ReflectedClass | undefined): reflected is ReflectedClass {
  // Its views are known even where the package is not installed.
  return extendsClass(reflected, LIVEWIRE_COMPONENT) || reflected?.declaration.parent === LIVEWIRE_COMPONENT;
}

/** The views that may hold a component. */
export function viewNamesOfComponent(name: string): string[] {
  const [, start = '', last = ''] = /^(.*?)([^.:]*)$/.exec(name) ?? [];
  const local = MARKS.flatMap((mark) => [
    `${mark}${last}`,
    `${last}.${mark}index`,
    `${last}.${mark}${last}`,
    `${mark}${last}.${last}`,
  ]);
  const folders = name.includes('::') ? [''] : [...FOLDERS, ''];
  return [...new Set(folders.flatMap((folder) => local.map((rest) => folder + start + rest)))];
}

/** The other way round, from all the names of one view. */
export function componentNameOfViews(viewNames: readonly string[]): string | undefined {
  const inFolder = viewNames.find((view) => FOLDERS.some((folder) => view.startsWith(folder)));
  const view = inFolder?.replace(/^\w+\./, '') ?? viewNames.find((name) => name.includes('::')) ?? viewNames[0];
  return view?.replace(ANY_MARK, '').replace(/(?<=^|[.:])([^.:]+)\.(?:index|\1)$/, '$1');
}

/** The `new class extends Component { … }` at the top of a template, or in the PHP file beside it. */
export function classOfTemplate(reflector: Reflector, template: DeclaringFile): ReflectedClass | undefined {
  const own = classAtTopOf(reflector, template);
  if (own || !template.path.endsWith(TEMPLATE_ENDING)) return own;
  const beside = reflector.declaringFile(`${template.path.slice(0, -TEMPLATE_ENDING.length)}.php`);
  return beside && classAtTopOf(reflector, beside);
}

/** Undefined for a class that has a name. */
export function templateOfClass({ isAnonymous, declaration: { path } }: ReflectedClass): string | undefined {
  return isAnonymous ? path.replace(/(?:\.blade)?\.php$/, TEMPLATE_ENDING) : undefined;
}

function classAtTopOf(reflector: Reflector, source: DeclaringFile): ReflectedClass | undefined {
  for (const statement of source.file.statements) {
    const created = statement.kind === 'ExpressionStatement' ? statement.expression : undefined;
    if (created?.kind !== 'New' || created.class.kind !== 'ClassLike') continue;
    const reflected = reflector.classOfNode(created.class, source);
    if (isLivewire(reflected)) return reflected;
  }
  return undefined;
}
