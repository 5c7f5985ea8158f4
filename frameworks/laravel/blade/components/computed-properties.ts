// Livewire reads `$this->total` by calling `#[Computed] function total()` or `getTotalProperty()`.
import {
  attributesOf,
  type Convention,
  type MemberProvider,
  methodNodeOf,
  type ProvidedMember,
  type ReflectedMethod,
  type Reflector,
  spelling,
} from '../../../../daemon/api/index.js';
import { isLivewire } from './livewire-files.js';

const GETTER = spelling('get{Name}Property', '{name}', 'property');
const SAME_NAME = spelling('{name}', '{name}', 'property');

function hasAttribute(reflector: Reflector, method: ReflectedMethod): boolean {
  return attributesOf(methodNodeOf(reflector, method)?.node, /^Livewire\\Attributes\\Computed$/).length > 0;
}

export const computedProperties: MemberProvider = {
  isTracked: true,
  membersThrough(type, reflected, kind, reflector) {
    if (kind !== 'property' || !isLivewire(reflected)) return [];
    return reflector.listMembers(type, 'method').flatMap((bound): ProvidedMember[] => {
      const { member } = bound;
      if (reflector.isLibrary(member.path)) return [];
      const name = hasAttribute(reflector, member) ? member.name : GETTER.wordFor(member.name);
      if (name === undefined) return [];
      const location = { path: member.path, offset: member.offset };
      return [{ kind, name, location, type: reflector.memberTypes.fullSignature(bound).returns }];
    });
  },
};

export const COMPUTED_CONVENTIONS: readonly Convention[] = [
  {
    name: 'property getter',
    memberKind: 'method',
    spellings: [GETTER],
    appliesTo: ({ holder }) => isLivewire(holder),
  },
  {
    name: 'computed property',
    memberKind: 'method',
    spellings: [SAME_NAME],
    appliesTo: ({ holder, member, reflector }) =>
      isLivewire(holder) && member.kind === 'method' && hasAttribute(reflector, member),
  },
];
