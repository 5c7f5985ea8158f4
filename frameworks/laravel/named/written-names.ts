// The things that have no list, and exist because some code writes their names: `session('status')` reads what
// `redirect()->with('status', …)` has written. Their definitions are found by patterns, so no other file's types are needed.
import { relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  derived,
  type Location,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type Reflector,
  type StringUse,
  toBytes,
} from '../../../daemon/api/index.js';
import { CALLS } from '../blade/generated-calls.js';
import type { Config } from '../config.js';
import { FACADES } from '../names.js';
import { TEST_RESPONSE } from './classes.js';
import { isKeyOrListed } from './parts.js';

interface Written {
  readonly id: string;
  readonly label: string;
  /** By a word that the index can look up, the code before the string that defines one. */
  readonly definitions: Readonly<Record<string, RegExp>>;
  readonly places: readonly Omit<NamePlace, 'kind'>[];
}

/** A whole string, with nothing joined to it. */
const NAME = String.raw`\s*['"]([^'"$\\\s]+)['"](?!\s*\.)`;
const SESSION = [
  'Illuminate\\Contracts\\Session\\Session',
  'Illuminate\\Session\\SessionManager',
  `${FACADES}\\Session`,
];
const EVENTS = ['Illuminate\\Contracts\\Events\\Dispatcher', `${FACADES}\\Event`];
const FEATURES = 'Laravel\\Pennant\\Feature Laravel\\Pennant\\PendingScopedFeatureInteraction';
const flashedAfter = (call: string): RegExp => new RegExp(String.raw`\b${call}(?:\(|::)[^;]{0,300}?->with\(\[?`);

function isInSessionDirective({ analysis, string }: StringUse): boolean {
  const { source } = analysis.document.file;
  return /^@session\s*\(\s*$/.test(source.slice(source.lastIndexOf('@', string.start), string.start));
}

const WRITTEN: readonly Written[] = [
  {
    id: 'laravel.session_key',
    label: 'session key',
    definitions: {
      session: /[sS]ession(?:(?:\(\))?(?:->|::)(?:put|flash|now|push|remember|increment)\(\[?|\(\s*\[)/,
      redirect: flashedAfter('[rR]edirect'),
      back: flashedAfter('back'),
      to_route: flashedAfter('to_route'),
    },
    places: [
      { function: 'session', in: 'keys', defines: true },
      { class: SESSION, method: 'put flash now push remember increment', in: 'string keys', defines: true },
      { class: 'Illuminate\\Http\\RedirectResponse', method: 'with', in: 'string keys', defines: true },
      { function: 'session' },
      { function: CALLS.output, when: isInSessionDirective },
      { class: SESSION, method: 'get pull remove decrement' },
      { class: SESSION, method: 'has hasAny exists missing forget keep only except', in: 'string items' },
      {
        class: TEST_RESPONSE,
        method: 'assertSessionHas assertSessionMissing',
        in: 'string keys items',
        when: isKeyOrListed,
      },
    ],
  },
  {
    id: 'laravel.event',
    label: 'event',
    definitions: { listen: /(?:Event::|events(?:'\])?->)listen\(\[?/ },
    places: [
      { class: EVENTS, method: 'listen', in: 'string items', defines: true },
      { function: 'event' },
      { class: EVENTS, method: 'dispatch until push forget hasListeners assertDispatched assertNotDispatched' },
    ],
  },
  {
    id: 'livewire.event',
    label: 'Livewire event',
    definitions: { On: /#\[On\(/ },
    places: [
      { attribute: 'Livewire\\Attributes\\On', defines: true },
      { class: 'Livewire\\Component', method: 'dispatch' },
      {
        class: 'Livewire\\Features\\SupportTesting\\Testable',
        method: 'dispatch assertDispatched assertNotDispatched',
      },
    ],
  },
  {
    id: 'laravel.queue',
    label: 'queue',
    definitions: { onQueue: /onQueue\(/, queue: /public \$queue\s*=/ },
    places: [
      { method: 'onQueue', defines: true },
      { class: 'Illuminate\\Contracts\\Queue\\ShouldQueue', property: 'queue', defines: true },
      { method: 'allOnQueue', returnOf: 'viaQueue' },
      { class: `${FACADES}\\Queue`, method: 'pushOn laterOn size assertPushedOn' },
      { attribute: 'Illuminate\\Queue\\Attributes\\Queue' },
    ],
  },
  {
    id: 'laravel.feature',
    label: 'feature',
    definitions: { Feature: /Feature::define\(/ },
    places: [
      { class: FEATURES, method: 'define', defines: true },
      {
        class: FEATURES,
        method: `active inactive value values when unless activate deactivate forget load loadMissing purge
          allAreActive someAreActive allAreInactive someAreInactive activateForEveryone deactivateForEveryone`,
        in: 'string items',
      },
    ],
  },
];

export const WRITTEN_PLACES: readonly NamePlace[] = WRITTEN.flatMap(({ id, places }) =>
  places.map((place) => ({ ...place, kind: id })),
);

export const WRITTEN_KINDS = WRITTEN.map((written) => (config: Config) => writtenKind(config, written));

function writtenKind(config: Config, { id, label, definitions }: Written): NameKind {
  const searches = Object.entries(definitions).map(([word, { source }]) => ({ word, sign: new RegExp(source + NAME) }));

  const definedIn = derived(
    (reflector, path: string): readonly (readonly [string, Location])[] => {
      const source = reflector.declaringFile(path)?.file.source ?? '';
      const matches = searches.flatMap(({ sign }) => [...source.matchAll(new RegExp(sign, 'g'))]);
      // `redirect()->back()->with(…)` matches twice.
      const byOffset = new Map(
        matches.map(({ 0: text, 1: name = '', index }) => [index + text.length - name.length - 1, name]),
      );
      return Array.from(byOffset, ([offset, name]) => [name, { path, offset }]);
    },
    { fallback: [], isSame: isDeepStrictEqual },
  );

  function thingsIn(reflector: Reflector, isCandidate: (path: string) => boolean): NamedThing[] {
    const paths = new Set(searches.flatMap(({ word, sign }) => reflector.ownFilesMatching(word, sign)));
    const byName = new Map<string, Location[]>();
    for (const path of [...paths].filter(isCandidate).sort())
      for (const [name, location] of definedIn(reflector, path))
        byName.set(name, [...(byName.get(name) ?? []), location]);
    return Array.from(byName, ([name, locations]) => ({
      name,
      description: toBytes(relative(config.root, locations[0]?.path ?? '')),
      locations,
    }));
  }

  return {
    id,
    label,
    isLinked: false,
    isActive: config.usesLaravel,
    things: ({ reflector }) => thingsIn(reflector, () => true),
    find({ reflector, name }) {
      const mentioning = new Set(reflector.filesMentioning(name));
      return thingsIn(reflector, (path) => mentioning.has(path)).filter((thing) => thing.name === name);
    },
  };
}
