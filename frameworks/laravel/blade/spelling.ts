// How Blade and Livewire spell names in tags: `forms.text-field` is the class `Forms\TextField`.
import { lowerAscii } from '../../../daemon/api/index.js';
import { studly } from '../names.js';

export function camel(word: string): string {
  const written = studly(word);
  return lowerAscii(written.slice(0, 1)) + written.slice(1);
}

export function kebab(name: string): string {
  return lowerAscii(name.replace(/(?<=[^.\\-])(?=[A-Z])/g, '-'));
}

export function classOfTag(tag: string): string {
  return tag.split('.').map(studly).join('\\');
}

export function tagOfClass(relativeName: string): string {
  return kebab(relativeName).replaceAll('\\', '.');
}

/** For a name inside a regular expression. */
export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
