import type { CallTypeProvider, MemberProvider } from '../../daemon/api/index.js';
import { callTypes } from './calls/call-types.js';
import { Config } from './config.js';
import { Facades } from './container/facades.js';
import { Packages } from './container/packages.js';
import { ModelProperties } from './eloquent/model-properties.js';
import { Factories } from './factories.js';
import { Guards } from './guards.js';
import { laravelMembers } from './members.js';
import { Models } from './models.js';
import { Queries } from './queries.js';
import { Schema } from './schema/schema.js';
import { Services } from './services.js';

/** All that is known of one Laravel project. Its hooks do nothing for classes that are not the framework's. */
export class Laravel {
  readonly config: Config;
  readonly facades: Facades;
  readonly factories: Factories;
  readonly guards: Guards;
  readonly models: Models;
  readonly queries: Queries;
  readonly schema: Schema;
  readonly services = new Services();
  readonly members: MemberProvider;
  readonly calls: CallTypeProvider;

  constructor(root: string, migrationFolders: readonly string[]) {
    const packages = new Packages(root);
    this.config = new Config(root);
    this.schema = new Schema(this.config, migrationFolders);
    this.models = new Models(this.schema);
    this.queries = new Queries(this.models);
    this.guards = new Guards(this.config);
    this.facades = new Facades(this.config, this.services, packages);
    this.factories = new Factories(this.models);
    const properties = new ModelProperties(this.models);
    this.members = laravelMembers(this, properties, packages);
    this.calls = callTypes(this, properties);
  }
}
