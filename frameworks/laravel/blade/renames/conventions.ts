// Templates use the members of components and mailables by their names, so a rename must reach these:
//
//     public $userName      {{ $userName }} in its view      <x-avatar :user-name="…">      $set('userName', …)
import type { Convention, HeldMember, ImpliedUse } from '../../../../daemon/api/index.js';
import { isLivewire } from '../components/livewire-files.js';
import { exposedMembers, isMailable, isViewComponent } from '../variables/class-data.js';
import { livewireUses } from './livewire-uses.js';
import type { TagAttributes } from './tag-attributes.js';
import type { ViewVariables } from './view-variables.js';

export interface TemplateUses {
  readonly attributes: TagAttributes;
  readonly variables: ViewVariables;
}

export function templateConventions(uses: () => TemplateUses): Convention[] {
  const appliesTo = ({ holder }: HeldMember): boolean =>
    isViewComponent(holder) || isLivewire(holder) || isMailable(holder);

  function* impliedUses(held: HeldMember, _view: unknown, newName: string): Iterable<ImpliedUse> {
    const { member, holder, reflector } = held;
    const { attributes, variables } = uses();
    const isVariable = exposedMembers(reflector, holder).some((bound) => bound.member === member);
    if (isVariable) yield* variables.usesOf(held, newName);
    if (isFilledByAttribute(held)) yield* attributes.usesOf(held, member.name, newName);
    if (isLivewire(holder) && member.visibility === 'public')
      yield* livewireUses(held, variables.viewsOf(held), newName);
  }

  return [
    { name: "template's variable", memberKind: 'property', appliesTo, impliedUses },
    {
      name: "template's function",
      memberKind: 'method',
      appliesTo,
      impliedUses,
      impliedUsesOfParameter: (held, parameter, newName) =>
        takesAttributes(held) ? uses().attributes.usesOf(held, parameter, newName) : [],
    },
  ];
}

/** Livewire sets any public property from the tag. Blade only calls the constructor. */
function isFilledByAttribute({ member, holder }: HeldMember): boolean {
  if (member.kind !== 'property') return false;
  if (isLivewire(holder)) return member.visibility === 'public';
  return isViewComponent(holder) && member.declaration?.isPromoted === true;
}

function takesAttributes({ member, holder }: HeldMember): boolean {
  return isLivewire(holder) ? member.name === 'mount' : isViewComponent(holder) && member.name === '__construct';
}
