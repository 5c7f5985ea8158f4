import type { DeclarationSource } from '../reflection/declarations.js';
import { Knowledge } from '../reflection/knowledge.js';
import { ProjectReflector } from '../reflection/project-reflector.js';
import type { DeclaringFile, MemberProvider, Reflector } from '../reflection/reflector.js';
import { Viewpoint } from '../reflection/viewpoint.js';
import { BodyAnalyses } from './body-analyses.js';
import { BodyReader } from './body-reader.js';
import type { CallTypeProvider } from './flow.js';
import type { Language } from './languages.js';
import { MemoryLimit } from './memory-limit.js';

/** What extensions add to the engine. */
export interface TypeProviders {
  readonly members: readonly MemberProvider[];
  readonly callTypes: readonly CallTypeProvider[];
  readonly languages?: readonly Language[];
}

/** What an engine keeps by default. A Laravel application of 50,000 lines fits in it. */
const DEFAULT_KEPT_BYTES = 30_000_000;

/** The engine as one file uses it during one request. */
export interface EngineAccess {
  readonly reflector: Reflector;
  readonly bodies: BodyAnalyses;
}

/** Keeps what has been worked out about a project from one file and request to the next, up to a limit on memory. */
export class TypeEngine {
  private kept: { readonly knowledge: Knowledge; readonly bodies: BodyAnalyses } | undefined;
  private readonly mayKeep: boolean;
  private readonly limit: MemoryLimit;

  constructor(
    private readonly providers: TypeProviders = { members: [], callTypes: [] },
    maxKeptBytes = DEFAULT_KEPT_BYTES,
  ) {
    this.limit = new MemoryLimit(maxKeptBytes);
    this.mayKeep = [...providers.members, ...providers.callTypes].every(({ isTracked }) => isTracked);
  }

  open(source: DeclarationSource, current: DeclaringFile): EngineAccess {
    // Past the limit it starts afresh. Requests that are under way go on with what they have.
    if (!this.kept || !this.mayKeep || this.limit.mustDrop(this.kept.knowledge)) this.kept = this.start();
    const { knowledge, bodies } = this.kept;
    return { reflector: new ProjectReflector(knowledge, new Viewpoint(source, current)), bodies };
  }

  private start(): NonNullable<TypeEngine['kept']> {
    const { callTypes: callTypeProviders, languages = [] } = this.providers;
    let bodies!: BodyAnalyses;
    const knowledge = new Knowledge(
      this.providers.members,
      (shared) => new ProjectReflector(shared),
      (shared) => new BodyReader(shared, (bodies = new BodyAnalyses(shared, { callTypeProviders, languages }))),
    );
    return { knowledge, bodies };
  }
}
