// Finds the variables that stand for a public member of a component or a mailable, in the views that it renders.
// They are certain in a view that nothing else renders. In one that is shared or included, they are doubts.
import {
  type DeclaringFile,
  type HeldMember,
  type ImpliedUse,
  isGenerated,
  methodNodeOf,
  pathAt,
  templateCodeAround,
  toText,
  type Reflector,
  type Syntax,
  walk,
} from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import type { LivewireComponents } from '../components/livewire.js';
import { outlineOf } from '../outline.js';
import { escaped, kebab } from '../spelling.js';
import { isSlotName } from '../variables/guesses.js';
import type { Renderers } from '../variables/renderers.js';
import type { TemplateVariables } from '../variables/template-variables.js';

export class ViewVariables {
  constructor(
    private readonly views: Views,
    private readonly renderers: Renderers,
    private readonly variables: TemplateVariables,
    private readonly livewire: LivewireComponents,
  ) {}

  /** The views that the class or its parents name, or that Livewire gives it. */
  viewsOf({ holder, reflector }: HeldMember): DeclaringFile[] {
    const names = new Set<string>();
    for (const { file } of ownFilesOf(holder, reflector))
      walk(file, (node) => void (node.kind === 'StringLiteral' && names.add(node.value)));
    const named = [...names].flatMap((name) => this.views.pathOf(reflector, name) ?? []);
    const implied = this.livewire.viewsOfClass(reflector, holder);
    return [...new Set([...named, ...implied])].flatMap((path) => reflector.declaringFile(path) ?? []);
  }

  *usesOf(held: HeldMember, newName: string): Iterable<ImpliedUse> {
    const { member, reflector } = held;
    const views = this.viewsOf(held);
    for (const view of views) yield* variablesIn(view, held, newName, this.isCertainIn(view, held, newName));

    // With no view in sight, its name is computed, and any template may be it.
    const others =
      views.length > 0
        ? views.flatMap((view) => this.variables.filesSharingWith(view, reflector))
        : reflector.ownFilesMatching(member.name, variablePattern(member.name));
    for (const path of new Set(others)) {
      const template = views.some((view) => view.path === path) ? undefined : reflector.declaringFile(path);
      if (template?.file.template) yield* variablesIn(template, held, newName, false);
    }
    yield* variablesInInlineTemplates(held, newName);
  }

  private isCertainIn(
    { path, file }: DeclaringFile,
    { member, holder, reflector }: HeldMember,
    newName: string,
  ): boolean {
    const ownPaths = ownFilesOf(holder, reflector).map((own) => own.path);
    const { units, isSample } = this.renderers.search(reflector, path);
    const isOnlyOurs = !isSample && units.every((unit) => ownPaths.includes(unit.path));
    // The class may give the view another value under that name, as in `view('card', ['title' => …])`.
    const asString = new RegExp(`['"]${escaped(member.name)}['"]\\s*(?:=>|,(?!\\s*['"]))|compact\\(`);
    const isGivenTwice = units.some((unit) => asString.test(textOfFunctionAt(reflector, unit)));
    const isNamedInTemplate = new RegExp(`(?:compact|@props|@aware)\\([^)]*['"]${escaped(member.name)}['"]`).test(
      file.source,
    );
    const isTaken = variablePattern(newName).test(file.source);
    return isOnlyOurs && !isGivenTwice && !isNamedInTemplate && !isTaken && !isSlotName(reflector, member.name);
  }
}

function variablePattern(name: string): RegExp {
  return new RegExp(String.raw`\$${escaped(name)}(?!\w)`);
}

function ownFilesOf(holder: HeldMember['holder'], reflector: Reflector): DeclaringFile[] {
  const paths = new Set([holder, ...holder.lineage, ...holder.traits].map(({ declaration }) => declaration.path));
  return [...paths].filter((path) => !reflector.isLibrary(path)).flatMap((path) => reflector.declaringFile(path) ?? []);
}

function textOfFunctionAt(reflector: Reflector, { path, offset }: { path: string; offset: number }): string {
  const file = reflector.declaringFile(path)?.file;
  const method = file && pathAt(file, offset).findLast(({ kind }) => kind === 'Method');
  return file && method ? file.source.slice(method.start, method.end) : '';
}

function variablesIn(
  template: DeclaringFile,
  { member, holder }: HeldMember,
  newName: string,
  isCertain: boolean,
): ImpliedUse[] {
  const { path, file } = template;
  if (!outlineOf(template).freeVariables.some(({ name }) => name === member.name)) return [];
  const reason = `this variable may come from ${toText(holder.name)}`;
  const uses: ImpliedUse[] = [];
  walk(file, (node: Syntax.Node) => {
    if (node.kind === 'ClassLike' || node.kind === 'Function') return false;
    if (node.kind !== 'Variable' || node.name !== member.name || isGenerated(file, node)) return true;
    // `:$title` names the attribute too, which must stay.
    const isShortAttribute =
      /\s:$/.test(file.source.slice(node.start - 2, node.start)) && !templateCodeAround(file, node)?.isCopy;
    const replacement = isShortAttribute ? `${kebab(node.name)}="$${newName}"` : `$${newName}`;
    uses.push({ path, start: node.start, end: node.end, replacement, reason, isCertain });
    return true;
  });
  return uses;
}

/** `render()` may return the template itself, as a string. */
function* variablesInInlineTemplates({ member, holder, reflector }: HeldMember, newName: string): Iterable<ImpliedUse> {
  const render = methodNodeOf(reflector, reflector.members.find(holder, 'method', 'render'));
  if (!render || reflector.isLibrary(render.source.path)) return;
  const { path, file } = render.source;
  const strings: Syntax.Node[] = [];
  walk(render.node, (node) => void (node.kind === 'StringLiteral' && strings.push(node)));
  for (const { start, end } of strings)
    for (const { 0: variable, index } of file.source
      .slice(start, end)
      .matchAll(new RegExp(variablePattern(member.name), 'g'))) {
      const range = { start: start + index, end: start + index + variable.length };
      yield { path, ...range, replacement: `$${newName}`, reason: 'this string may be the template of the component' };
    }
}
