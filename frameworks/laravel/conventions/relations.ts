// The words for a relation `posts()`: the properties `posts` and `posts_count`, and a factory's `hasPosts()`.
// Eloquent also takes things from a relation's name without writing it, as the key `author_id` from `author()`.
import type { Convention, HeldMember, ImpliedUse, Reflector, Syntax } from '../../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  calledName,
  lowerAscii,
  methodNodeOf,
  shortName,
  spelling,
  toText,
  walk,
} from '../../../daemon/api/index.js';
import { lowerFirst } from '../../classes.js';
import type { Laravel } from '../laravel.js';
import type { Model } from '../models.js';
import { inflector, snake } from '../names.js';
import type { Relation } from '../relations.js';
import { callsInProject } from './project-calls.js';
import { scopedBindings } from './route-bindings.js';
import { modelHolding, modelOfFactory } from './subjects.js';

const AGGREGATES = ['Sum', 'Avg', 'Min', 'Max', 'Aggregate'].flatMap((name) => [`with${name}`, `load${name}`]);
/** Each takes a relation's name at this position, and guesses it from the related class if that is left out. */
const GUESSING_CALLS = { has: 1, for: 1, hasAttached: 2, whereBelongsTo: 1, orWhereBelongsTo: 1, whereAttachedTo: 1 };

function relationOf(laravel: Laravel, held: HeldMember): Relation | undefined {
  return modelHolding(laravel, held)?.relations.get(held.member.name);
}

export function relationConvention(laravel: Laravel): Convention {
  return {
    name: 'relation',
    memberKind: 'method',
    spellings: [
      spelling('{name}', '{name}', 'property'),
      spelling('{name}', '{snake_name}_count', 'property'),
      spelling('{name}', '{snake_name}_exists', 'property'),
      spelling('{name}', 'through{Name}', 'method'),
    ],
    ignoresCase: true,
    // A column or an accessor of the same name comes first.
    appliesTo: (held, word = '') =>
      relationOf(laravel, held) !== undefined && !modelHolding(laravel, held)?.attributes.has(word),
    *impliedUses(held) {
      const [model, relation] = [modelHolding(laravel, held), relationOf(laravel, held)];
      if (!model || !relation) return;
      const { path, offset } = held.member;
      yield* impliedKeys(laravel, held, relation);
      yield* aggregatesOf(held.reflector, relation);
      yield* guessesAt(held.reflector, model, relation);
      yield* scopedBindings(laravel, held.reflector, model, relation.name);
      const reason = `Where the relation is loaded, toArray() and JSON no longer have the key ${toText(snake(relation.name))}`;
      yield { path, start: offset, end: offset, reason, isNotice: true };
    },
  };
}

export function factoryRelationConvention(laravel: Laravel): Convention {
  return {
    name: 'relation of a factory',
    memberKind: 'method',
    spellings: [spelling('{name}', 'has{Name}', 'method'), spelling('{name}', 'for{Name}', 'method')],
    appliesTo(held, word = '') {
      const relation = relationOf(laravel, held);
      return (
        relation !== undefined && word.startsWith(/\\(?:BelongsTo|MorphTo)$/.test(relation.type.name) ? 'for' : 'has')
      );
    },
    subjectOf: (receiver, reflector) => modelOfFactory(laravel, reflector, receiver)?.reflected.ownType,
  };
}

/** `belongsTo(User::class)` and `morphTo()` name their columns after the method that calls them. */
function impliedKeys({ models }: Laravel, { member, reflector }: HeldMember, relation: Relation): ImpliedUse[] {
  const method = member.kind === 'method' ? methodNodeOf(reflector, member) : undefined;
  const uses: ImpliedUse[] = [];
  const stem = snake(relation.name);
  const visit = (node: Syntax.Node): void => {
    if (node.kind !== 'MethodCall' || node.object.kind !== 'Variable') return;
    const isGiven = (position: number, name: string): boolean => {
      const value = argumentOf(node, position, name);
      return value !== undefined && value.kind !== 'ConstantFetch' && value.kind !== 'MagicConstant';
    };
    const { items } = node.arguments;
    const last = items.at(-1);
    const end = last?.end ?? node.end - 1;
    const doubt = (columns: string, replacement: string | undefined): void =>
      void uses.push({
        path: member.path,
        start: end,
        end,
        replacement,
        reason: `Eloquent takes ${toText(columns)} from the method's name`,
      });
    const isPlain = items.every(({ label }) => !label);
    if (calledName(node) === 'belongsto' && !isGiven(1, 'foreignKey') && !isGiven(3, 'relation')) {
      const key = `${stem}_${models.in(reflector, relation.related)?.keyName ?? 'id'}`;
      doubt(`the key ${key}`, items.length === 1 && isPlain ? `, '${key}'` : undefined);
    }
    if (calledName(node) === 'morphto' && !isGiven(0, 'name') && !(isGiven(1, 'type') && isGiven(2, 'id')))
      doubt(`the columns ${stem}_type and ${stem}_id`, last ? undefined : `__FUNCTION__, '${stem}_type', '${stem}_id'`);
  };
  if (method) walk(method.node, visit);
  return uses;
}

/** `withSum('posts', 'votes')` adds the attribute `posts_sum_votes`. */
function aggregatesOf(reflector: Reflector, { name }: Relation): ImpliedUse[] {
  return callsInProject(reflector, AGGREGATES, name).flatMap(({ path, node }) => {
    const first = argumentOf(node, 0);
    const given = first?.kind === 'ArrayLiteral' ? first.items.map(({ key, value }) => key ?? value) : [first];
    if (!given.some((value) => value?.kind === 'StringLiteral' && value.value === name)) return [];
    const reason = `the attribute that this adds starts with ${toText(snake(name))}_, and its uses are not followed`;
    return { path, start: node.name.start, end: node.name.end, reason };
  });
}

/** `User::factory()->has(Post::factory())` uses `posts()`, and `Post::whereBelongsTo($user)` uses `user()`. */
function guessesAt(reflector: Reflector, model: Model, { name, related }: Relation): ImpliedUse[] {
  const guessed = lowerFirst(shortName(related.name));
  if (name !== guessed && name !== inflector().plural(guessed)) return [];
  const calls = callsInProject(reflector, Object.keys(GUESSING_CALLS), shortName(model.reflected.name));
  return calls.flatMap(({ path, node, name: called }) => {
    const position = Object.entries(GUESSING_CALLS).find(([method]) => lowerAscii(method) === called)?.[1] ?? 0;
    const { start, links } = callChainOf(node);
    const isOnFactory = called.includes('where') || links.some((link) => link.name === 'factory');
    const startsAtOther =
      start.kind === 'Name' && reflector.findClass(start.resolved)?.lineage.has(model.reflected) === false;
    const given = argumentOf(node, 0);
    const givenStart = given && callChainOf(given).start;
    const isForOther = givenStart?.kind === 'Name' && givenStart.resolved !== related.name;
    if (!isOnFactory || startsAtOther || isForOther || argumentOf(node, position, 'relationship')) return [];
    const reason = `Laravel may find the relation ${toText(name)} by the name of the related class`;
    return { path, start: node.name.start, end: node.name.end, reason };
  });
}
