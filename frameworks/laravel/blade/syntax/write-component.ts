// A component's tag as a call, with its attributes as an array:
//
//     <x-alert type="info" :user="$user">      $component = __blade_component('alert', ['type' => 'info', 'user' => $user]);
import { CALLS } from '../generated-calls.js';
import type { Output } from './output.js';
import type { Attribute, ComponentTag } from './tags.js';

const SLOT = /^slot(?::|$)/;

export class ComponentWriter {
  /** The names of the components whose tags are open. */
  private readonly open: string[] = [];

  /** A tag that sets no variable costs nothing in a question about another. */
  private readonly setsComponent: boolean;

  constructor(private readonly out: Output) {
    this.setsComponent = out.php.source.includes('$component');
  }

  write(tag: ComponentTag): void {
    const { php } = this.out;
    const name = this.out.text(tag.name);
    const isSlot = tag.family === 'x' && SLOT.test(name);
    if (tag.role === 'closes') return isSlot || tag.family !== 'x' ? undefined : this.writeEnd(tag, name);
    if (isSlot) this.writeSlotName(tag, name);
    else this.writeName(tag, name);
    php.generate(', [');
    for (const attribute of tag.attributes) {
      if (attribute.kind === 'attribute') this.writeAttribute(attribute);
      else if (attribute.kind === 'echo') this.out.echo(attribute, '(', ')');
      else this.out.directive(attribute, `\\${CALLS.output}(…)`, '');
      php.generate(', ');
    }
    php.generate(']);\n', tag.end);
  }

  private writeName(tag: ComponentTag, name: string): void {
    const { php } = this.out;
    const hasBody = tag.family === 'x' && tag.role === 'opens';
    if (hasBody) this.open.push(name);
    const callee = { x: CALLS.component, livewire: CALLS.livewire, flux: CALLS.output }[tag.family];
    php.generate(`${hasBody && this.setsComponent ? '$component = ' : ''}\\${callee}(`, tag.start);
    php.string(name, tag.name);
  }

  /** In `<x-slot name="title">` the name is left to the attributes. */
  private writeSlotName(tag: ComponentTag, name: string): void {
    const slot = name.replace(SLOT, '');
    this.out.php.generate(`\\${CALLS.slot}('${this.open.at(-1) ?? ''}', `, tag.start);
    this.out.php.string(slot, { start: tag.name.end - slot.length, end: tag.name.end });
  }

  private writeEnd(tag: ComponentTag, name: string): void {
    const { php } = this.out;
    const index = this.open.lastIndexOf(name);
    if (index >= 0) this.open.length = index;
    php.generate(`\\${CALLS.componentEnd}(`, tag.start);
    php.string(name, tag.name);
    php.generate(');\n', tag.end);
  }

  private writeAttribute(attribute: Attribute): void {
    const { out } = this;
    const { name, value, form } = attribute;
    if (form === 'short') {
      // It is no copy, as a rename of the variable would change the attribute's name too.
      out.php.generate(`'${out.text(name).replaceAll('$', '')}' => `, attribute.start);
      return out.php.standIn(out.text(name), name);
    }
    // Alpine's `@click` is no prop, and `@endif` no attribute at all.
    if (out.text(name).startsWith('@')) out.php.generate("'@'", name.start);
    else out.php.string(out.text(name), name);
    out.php.generate(' => ');
    if (!value) return out.php.generate('true');
    if (form === 'text') return this.writeText(attribute, value);
    if (out.text(value).trim() === '') return out.php.generate(`\\${CALLS.output}()`);
    out.php.generate('(');
    out.expression(value);
    out.php.generate(')', attribute.end);
  }

  private writeText({ inner, end }: Attribute, value: NonNullable<Attribute['value']>): void {
    const { out } = this;
    if (inner.length === 0) return out.php.string(out.text(value), value);
    out.php.generate("''");
    for (const tag of inner) {
      out.php.generate(' . ');
      if (tag.kind === 'wire') out.wire(tag);
      else out.echo(tag, `\\${CALLS.output}(`, ')');
    }
    out.php.generate('', end);
  }
}
