import type { CallSite, CallTypeProvider, MemberProvider, Reflector, Type } from '../../daemon/api/index.js';
import { Collections } from './collections.js';
import { Config } from './config.js';
import { factoryResult } from './factories.js';
import { Guards } from './guards.js';
import { helperResult } from './helpers.js';
import { isModel, Models } from './models.js';
import { isFrameworks } from './names.js';
import { Queries } from './queries.js';
import { Schema } from './schema/schema.js';
import { isContainer, Services } from './services.js';

/** All that is known of one Laravel project. Its hooks do nothing for classes that are not the framework's. */
export class Laravel {
  readonly config: Config;
  readonly guards: Guards;
  readonly models: Models;
  readonly queries: Queries;
  readonly schema: Schema;
  readonly services: Services;
  readonly #collections: Collections;

  constructor(root: string, migrationFolders: readonly string[]) {
    this.config = new Config(root);
    this.schema = new Schema(this.config, migrationFolders);
    this.models = new Models(this.schema);
    this.queries = new Queries(this.models);
    this.guards = new Guards(this.config);
    this.services = new Services(this.config, this.guards);
    this.#collections = new Collections(this.models);
  }

  readonly members: MemberProvider = {
    isTracked: true,
    membersOf: (reflected, reflector) =>
      isModel(reflected) && !isFrameworks(reflected) ? this.models.propertiesOf(reflected, reflector) : [],
    membersThrough: (type, reflected, kind, reflector) =>
      kind === 'method'
        ? [...this.queries.scopesOf(type, reflected, reflector), ...this.services.macrosOf(reflector, reflected)]
        : [],
    mixinsOf: (type, reflected, reflector) => [
      ...this.queries.mixinsOf(type, reflected, reflector),
      ...this.#collections.mixinsOf(type, reflected),
      ...this.services.rootsOf(reflected, reflector),
    ],
    signatureOf: (method, declared, reflector) =>
      this.queries.signatureOf(method, declared, reflector) ?? this.#collections.signatureOf(method, declared),
    aliasedClass: (name, reflector) => this.services.aliasedClass(name, reflector),
  };

  readonly calls: CallTypeProvider = {
    isTracked: true,
    returnType: (call: CallSite, reflector: Reflector): Type | undefined => {
      const { method, function: declared } = call.callee ?? {};
      if (method ? !isFrameworks(method.member.owner) : !declared?.path.endsWith('helpers.php')) return undefined;
      return (
        this.queries.returnType(call, reflector) ??
        this.#collections.returnType(call, reflector) ??
        factoryResult(this.models, call, reflector) ??
        this.services.returnType(call, reflector) ??
        helperResult(call, reflector)
      );
    },
    offsetType: (container, offset, reflector) =>
      isContainer(container) ? this.services.made(reflector, offset) : undefined,
  };
}
