// The places where Livewire's JavaScript, hooks and tests name a public member. Each is a doubt:
//
//     $wire.count     $set('count', 0)     wire:target="save, count"     updatedCount()     ->call('save')
import { type DeclaringFile, type HeldMember, type ImpliedUse, shortName } from '../../../../daemon/api/index.js';
import { studly } from '../../names.js';
import { escaped } from '../spelling.js';

const REASON = 'Livewire may reach the member by this name';
/** What may stand before the name in the component's own views. */
const IN_OWN_VIEW = [
  String.raw`(?:\$wire|@this)\.`,
  String.raw`(?:set|get|toggle|watch|call|entangle|upload\w*|@error|\$errors->\w+)\(\s*\\?['"]`,
  String.raw`wire:[\w.:-]+=["'](?:[^"'=<>{]*[\s,!;])?`,
].join('|');
const IN_CHILD_VIEW = String.raw`\$parent\.`;
const IN_TEST = String.raw`->(?:set|get|toggle|call|assert(?:Not)?Set\w*|assertCount|assertViewHas)\(\s*['"]`;
const HOOKS = ['updated', 'updating', 'hydrate', 'dehydrate'];

export function* livewireUses(
  held: HeldMember,
  views: readonly DeclaringFile[],
  newName: string,
): Iterable<ImpliedUse> {
  const { member, holder, reflector } = held;
  const after = (before: string): RegExp =>
    new RegExp(String.raw`${escaped(member.name)}(?![\w-])(?<=(?:${before})${escaped(member.name)})`, 'g');
  const filesWith = (words: string, pattern: RegExp): DeclaringFile[] =>
    reflector
      .ownFilesMatching(words, new RegExp(pattern.source))
      .flatMap((path) => reflector.declaringFile(path) ?? []);

  for (const view of views) yield* matchesIn(view, after(IN_OWN_VIEW), newName);
  for (const child of filesWith(`parent ${member.name}`, after(IN_CHILD_VIEW)))
    yield* matchesIn(child, after(IN_CHILD_VIEW), newName);
  for (const test of filesWith(`${shortName(holder.name)} ${member.name}`, after(IN_TEST)))
    yield* matchesIn(test, after(IN_TEST), newName);
  if (member.kind === 'property') yield* hooksOf(held, newName);
}

function matchesIn({ path, file }: DeclaringFile, pattern: RegExp, replacement: string): ImpliedUse[] {
  return Array.from(file.source.matchAll(pattern), ({ 0: name, index: start }) => ({
    path,
    start,
    end: start + name.length,
    replacement,
    reason: REASON,
  }));
}

/** `updatedForm()`, and `updatedFormTitle()` for one of its keys. */
function hooksOf({ member, holder, reflector }: HeldMember, newName: string): ImpliedUse[] {
  const hook = new RegExp(`^(${HOOKS.join('|')})${escaped(studly(member.name))}(?![a-z])`);
  return reflector.listMembers(holder.ownType, 'method').flatMap(({ member: { name, path, offset } }) => {
    const [written, prefix] = hook.exec(name) ?? [];
    if (written === undefined || reflector.isLibrary(path)) return [];
    const reason = "Livewire finds this method by the property's name";
    return { path, start: offset, end: offset + written.length, replacement: prefix + studly(newName), reason };
  });
}
