// Finds the attributes that fill a parameter or a property of a component, and spells them for its new name:
//
//     $userName to $owner      :user-name="$a"  becomes  :owner="$a"      :$userName  becomes  :owner="$userName"
import {
  argumentOf,
  calledName,
  type DeclaringFile,
  type HeldMember,
  type ImpliedUse,
  isGenerated,
  literalOf,
  literalText,
  type Syntax,
  walk,
} from '../../../../daemon/api/index.js';
import type { Components } from '../components/components.js';
import { isLivewire } from '../components/livewire-files.js';
import type { LivewireComponents } from '../components/livewire.js';
import { CALLS } from '../generated-calls.js';
import { camel, escaped, kebab } from '../spelling.js';

const REASON = 'this attribute may be passed to the component';

type Reach = 'ours' | 'other' | 'unsure';

export class TagAttributes {
  constructor(
    private readonly components: Components,
    private readonly livewire: LivewireComponents,
  ) {}

  usesOf(held: HeldMember, name: string, newName: string): ImpliedUse[] {
    const { reflector } = held;
    const paths = [name, kebab(name)].flatMap((word) => reflector.ownFilesMatching(word, new RegExp(escaped(word))));
    return [...new Set(paths)].flatMap((path) => {
      const template = path.endsWith('.blade.php') ? reflector.declaringFile(path) : undefined;
      return template ? this.usesIn(template, held, name, newName) : [];
    });
  }

  private usesIn({ path, file }: DeclaringFile, held: HeldMember, name: string, newName: string): ImpliedUse[] {
    const uses: ImpliedUse[] = [];
    walk(file, (call) => {
      if (call.kind !== 'FunctionCall') return;
      const attributes = argumentOf(call, 1);
      const item = attributes?.kind === 'ArrayLiteral' && attributes.items.find((each) => isNamed(each, name));
      const reach = item ? this.reachOf(call, held) : 'other';
      if (item && reach !== 'other')
        uses.push({ path, ...respelt(file, item, newName), reason: REASON, isCertain: reach === 'ours' });
    });
    return uses;
  }

  private reachOf(call: Syntax.FunctionCall, { holder, reflector }: HeldMember): Reach {
    if (calledName(call) !== (isLivewire(holder) ? CALLS.livewire : CALLS.component)) return 'other';
    const tag = literalText(literalOf(argumentOf(call, 0)));
    const finder = isLivewire(holder) ? this.livewire : this.components;
    const component = tag === undefined || tag === 'dynamic-component' ? undefined : finder.find(reflector, tag);
    if (!component) return 'unsure';
    if (component.class) return component.class.name === holder.name ? 'ours' : 'other';
    // An anonymous component may wrap ours, and hand its attributes on.
    const handsOn = /<x[-:][^<]*\$attributes/.test(reflector.declaringFile(component.path)?.file.source ?? '');
    return handsOn ? 'unsure' : 'other';
  }
}

function isNamed({ key }: Syntax.ArrayItem, name: string): boolean {
  return key?.kind === 'StringLiteral' && camel(key.value) === camel(name);
}

function respelt(
  file: Syntax.SourceFile,
  item: Syntax.ArrayItem,
  newName: string,
): Pick<ImpliedUse, 'start' | 'end' | 'replacement'> {
  const { start, end } = item.key ?? item;
  const written = file.source.slice(start, end);
  if (item.value && isGenerated(file, { start, end })) {
    const variable = file.source.slice(item.value.start, item.value.end);
    return { start: item.value.start, end: item.value.end, replacement: `${kebab(newName)}="${variable}"` };
  }
  // In `@livewire('cart', ['userName' => …])` it is a key of PHP's.
  if (/^['"]/.test(written)) return { start: start + 1, end: end - 1, replacement: newName };
  return { start, end, replacement: /[A-Z]/.test(written) ? newName : kebab(newName) };
}
