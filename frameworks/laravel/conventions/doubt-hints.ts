// What a rename must doubt in Laravel where no convention is certain: in a model whose parent is not installed, in a
// framework that has borrowed Eloquent's spellings, and in Livewire.
import type { DoubtHints, MemberTraits } from '../../../daemon/api/index.js';
import { lowerFirst } from '../../classes.js';
import { snake } from '../names.js';
import { laravelClassDoubts } from './class-names.js';

const ACCESSOR = /^[gs]et(.+)(?:Attribute|Property)$/;
const RELATION_CLASS = /(?:Has|BelongsTo|Morph)\w*$|Relation$/;
/** Models, components and test cases call these for each trait that they use: `bootSoftDeletes()`. */
const HOOK_OF_TRAIT = /^(?:booted|boot|initialize|mount|rendering|rendered|setUp|tearDown)(?=[A-Z])/;
/** Livewire calls these for a property: `updatedTitle()`. */
const HOOK_OF_PROPERTY = /^(?:updated|updating|hydrate|dehydrate)(?=[A-Z])/;

const isMagic = (method: MemberTraits): boolean => method.isMagic;

function returnsAttribute({ isMagic, returnTypes }: MemberTraits): boolean {
  return isMagic && returnTypes.some((type) => type.endsWith('Attribute'));
}

function mayBeRelation(method: MemberTraits): boolean {
  if (!method.isMagic || returnsAttribute(method) || /^[gs]et.+Attribute$/.test(method.name)) return false;
  return method.isBehindProperty || method.returnTypes.some((type) => RELATION_CLASS.test(type));
}

function isHook({ name, classNames, extendsDependency }: MemberTraits): boolean {
  const prefix = (HOOK_OF_TRAIT.exec(name) ?? HOOK_OF_PROPERTY.exec(name))?.[0];
  if (prefix === undefined) return false;
  return classNames.includes(name.slice(prefix.length)) || (extendsDependency && HOOK_OF_PROPERTY.test(name));
}

export const LARAVEL_HINTS: DoubtHints = {
  guesses: [
    { kind: 'scope', memberKind: 'method', appliesTo: isMagic, pattern: /^scope([A-Z].*)$/, words: [lowerFirst] },
    { kind: 'attribute', memberKind: 'method', appliesTo: isMagic, pattern: ACCESSOR, words: [snake, lowerFirst] },
    { kind: 'attribute', memberKind: 'method', appliesTo: returnsAttribute, words: [snake, lowerFirst] },
    {
      kind: 'relation',
      memberKind: 'method',
      appliesTo: mayBeRelation,
      words: [(name) => name, snake, (name) => `${snake(name)}_count`, (name) => `${snake(name)}_exists`],
    },
  ],
  places: {
    takesOtherName:
      /^(?:__|trans\w*|(?:to_)?route\w*|view|config|name|prefix|input|old|filled|boolean|cookie|default)$/,
    takesValues: /^(?:(?:orW|w)here(?:Not)?(?:In)?|(?:to_)?route|__|trans)$/,
    takesRelationKeys: /^(?:with|load)/,
    componentAttribute: /wire:[^=]*=["'][\w.]*$/,
  },
  impliedByClassName: laravelClassDoubts,
  whyLost(method, newName) {
    if (method.isMagic && ACCESSOR.test(method.name) && !ACCESSOR.test(newName))
      return 'an accessor is found by the form of its name';
    return isHook(method) ? 'a framework may find the method by this name' : undefined;
  },
};
