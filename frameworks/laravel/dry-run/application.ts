// The application around a dry run: its container, its config and its service providers. What is being looked for,
// routes or tables, is up to a `Subject`.
import { join, sep } from 'node:path';
import { lowerAscii, type ReflectedClass, type Reflector, shortName } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { isFrameworks } from '../names.js';
import { serviceProviders } from '../providers.js';
import { asClosure, callOwnMethod, instantiate, skipCall } from './calls.js';
import { factsOfClass } from './class-facts.js';
import { reflectionOf } from './classes.js';
import { isFile } from './disk.js';
import { DryRun } from './dry-run.js';
import { callHelper, configValue, fileHelper, pathHelper } from './helpers.js';
import { wrappedInArray } from './operators.js';
import { packagesOf } from './packages.js';
import type { Surroundings } from './run.js';
import { STR } from './strings.js';
import {
  type Call,
  type Frame,
  givenFor,
  isKind,
  type ObjectValue,
  type StandIn,
  standIn,
  textFor,
  textsOf,
  type Value,
  valueFor,
} from './values.js';

export interface Subject {
  readonly trustsConfig: boolean;
  /** Whether a file's text has anything on the subject. Other files of packages are not parsed. */
  isMentionedIn(reflector: Reflector, path: string): boolean | undefined;
  /** Likewise, whether a provider with this file among its classes is worth booting. */
  isSetUpIn(reflector: Reflector, path: string): boolean | undefined;
  /** By the short name of a facade or class in lower case, or by a key of the container. */
  service(name: string, fullName: string): StandIn | undefined;
  /** For the methods that providers and migrations have from Laravel. */
  callInherited(object: ObjectValue, call: Call): { readonly result: Value } | undefined;
  /** For the methods of the application and its builder, such as `withRouting()`. */
  callApplication?(call: Call): void;
  skipped?(call: Call, missingClass?: string): void;
  missed?(reason: string): void;
}

/**
 * Classes that are followed although they say nothing on the subject, as helpers that make names do. Past this, a
 * migration that calls into the whole application no longer has it parsed.
 */
const MAX_HELPER_CLASSES = 150;

export class Application implements Surroundings {
  readonly run: DryRun;
  readonly trustsConfig: boolean;
  /** By class. Undefined for one that has nothing on the subject. */
  readonly #providers = new Map<string, ObjectValue | undefined>();
  readonly #whenBooted: Value[] = [];
  readonly #helperClasses = new Set<ReflectedClass>();

  constructor(
    private readonly config: Config,
    private readonly reflector: Reflector,
    private readonly subject: Subject,
  ) {
    this.run = new DryRun(reflector, this);
    this.trustsConfig = subject.trustsConfig;
  }

  /** Follows `register()` and then `boot()` of each provider. Packages go first, as in Laravel. */
  boot(): ObjectValue[] {
    const { reflector } = this;
    const { root } = this.config;
    const listed = join(root, 'bootstrap/providers.php');
    // An own provider that no list names is taken to be registered somehow, as those of modules are.
    const own = serviceProviders(reflector)
      .filter(({ declaration }) => !declaration.isAbstract && isOwnCode(reflector, root, declaration.path))
      .map(({ name }) => name);
    const names = [
      ...packagesOf(reflector, root).discovered.flatMap(({ providers }) => providers),
      ...textsOf(configValue(this.run, this.config, 'app.providers')),
      ...textsOf(isFile(reflector, listed) ? this.run.include(listed) : undefined),
      ...own,
    ];
    for (const name of names) this.#register(name);
    // A provider may register further ones while it boots, which this loop then reaches.
    for (const provider of this.#providers.values()) this.#afresh(() => callOwnMethod(this.run, provider, 'boot'));
    for (const callback of this.#whenBooted)
      this.#afresh(() => this.run.invoke(callback, [{ value: this.#container }]));
    return [...this.#providers.values()].filter((provider) => provider !== undefined);
  }

  #afresh(follow: () => void): void {
    this.run.renewBudget();
    follow();
  }

  #register(written: string | undefined): void {
    const name = written?.replace(/^\\/, '');
    if (name !== undefined && this.#providers.has(name)) return;
    const reflected = name === undefined ? undefined : this.reflector.findClass(name);
    const isMissing = !reflected?.isFullyKnown && !name?.startsWith('Illuminate\\');
    if (isMissing) this.missed(`the provider ${name ?? 'whose name is computed'}`);
    if (!reflected || name === undefined) return;
    this.#providers.set(name, undefined);
    if (!this.#isWorthBooting(reflected)) return;
    const provider: ObjectValue = { kind: 'object', class: reflected, properties: new Map() };
    this.#providers.set(name, provider);
    this.#afresh(() => callOwnMethod(this.run, provider, 'register'));
  }

  #isWorthBooting(provider: ReflectedClass): boolean {
    const setsUp = (owner: ReflectedClass): boolean =>
      !isFrameworks(owner) && this.subject.isSetUpIn(this.reflector, owner.declaration.path) === true;
    return [...provider.lineage].some(setsUp);
  }

  #mentionsSubject({ declaration }: ReflectedClass): boolean {
    return this.subject.isMentionedIn(this.reflector, declaration.path) === true;
  }

  isInPackage(path: string): boolean {
    return isInPackage(this.reflector, this.config.root, path);
  }

  follows(owner: ReflectedClass, caller: Frame | undefined): boolean {
    if (isFrameworks(owner) || owner.declaration.extension !== undefined) return false;
    if (!caller || owner.isAnonymous || this.#helperClasses.has(owner) || this.#mentionsSubject(owner)) return true;
    const isNear = !this.isInPackage(owner.declaration.path) || libraryOf(owner) === libraryOf(caller.owner);
    if (!isNear) return false;
    if (this.#helperClasses.size < MAX_HELPER_CLASSES) this.#helperClasses.add(owner);
    else this.missed('code that calls too many classes');
    return this.#helperClasses.has(owner);
  }

  service(fullName: string): StandIn | undefined {
    const facts = fullName.includes('\\') ? factsOfClass(this.reflector, fullName) : undefined;
    // A facade that is not imported, or not installed, is known by its short name.
    const name = facts && !facts.isFrameworks ? '' : lowerAscii(shortName(fullName));
    return this.subject.service(name, fullName) ?? this.#services.get(name);
  }

  readonly #container: StandIn = standIn((call) => this.#callContainer(call), { at: (key) => this.#make(key) });

  readonly #config: StandIn = standIn(
    (call) =>
      /^(?:get|string|array|boolean|integer)$/.test(call.name)
        ? configValue(this.run, this.config, textFor(call, 0, 'key'), givenFor(call, 1, 'default')?.value)
        : undefined,
    { at: (key) => configValue(this.run, this.config, key) },
  );

  readonly #services = new Map<string, StandIn>([
    ['app', this.#container],
    ['application', this.#container],
    ['config', this.#config],
    ['file', standIn((call) => fileHelper(this.run, call)?.result)],
    ['arr', standIn((call) => (call.name === 'wrap' ? wrappedInArray(valueFor(call, 0)) : skipCall(this.run, call)))],
    ['str', STR],
    ['reflectionclass', standIn((call) => reflectionOf(this.run, valueFor(call, 0)))],
  ]);

  #callContainer(call: Call): Value {
    const first = valueFor(call, 0);
    this.subject.callApplication?.(call);
    switch (call.name) {
      case 'make':
      case 'get':
        return this.#make(textFor(call, 0, 'abstract'));
      case 'register':
        return void this.#register(isKind(first, 'object') ? first.class.name : textFor(call, 0, 'provider'));
      case 'withproviders':
        for (const name of textsOf(first)) this.#register(name);
        return this.#container;
      case 'booted':
      case 'booting':
        this.#whenBooted.push(first);
        return this.#container;
      case 'call':
        return this.run.invoke(asClosure(this.run, first), []);
      case 'routesarecached':
      case 'configurationiscached':
        return false;
      default:
        if (/^(?:configure|create|__construct|registered|with\w+)$/.test(call.name)) return this.#container;
        return (pathHelper(this.run, this.config, call) ?? { result: skipCall(this.run, call) }).result;
    }
  }

  #make(name: string | undefined): Value {
    if (name === undefined) return undefined;
    const service = this.service(name);
    const reflected = service || !name.includes('\\') ? undefined : this.reflector.findClass(name);
    return reflected && this.#mentionsSubject(reflected) ? instantiate(this.run, reflected) : service;
  }

  callFunction(call: Call): { readonly result: Value } | undefined {
    return callHelper(this.run, this.config, call);
  }

  callInherited(object: ObjectValue, call: Call): { readonly result: Value } | undefined {
    if (call.name === 'booted' || call.name === 'booting') return { result: this.#callContainer(call) };
    return this.subject.callInherited(object, call);
  }

  inheritedProperty(name: string): Value {
    return name === 'app' ? this.#container : undefined;
  }

  skipped(call: Call, missingClass?: string): void {
    this.subject.skipped?.(call, missingClass);
  }

  missed(reason: string): void {
    this.subject.missed?.(reason);
  }
}

/** A package that is linked into `vendor` from outside the project is one too. */
export function isInPackage(reflector: Reflector, root: string, path: string): boolean {
  return !path.startsWith(root + sep) || reflector.isLibrary(path);
}

/** Neither a package's nor a test's. */
export function isOwnCode(reflector: Reflector, root: string, path: string): boolean {
  return !isInPackage(reflector, root, path) && !/[\\/](?:[Tt]ests?|stubs)[\\/]/.test(path.replace(root, ''));
}

/** `Laravel\Horizon` for any class of that package. */
function libraryOf(reflected: ReflectedClass | undefined): string | undefined {
  return reflected?.name.split('\\').slice(0, -1).slice(0, 2).join('\\');
}
