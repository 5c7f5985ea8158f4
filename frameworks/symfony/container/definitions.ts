// What one config file, or one class, adds to the container. Names are byte strings.
import type { DataNode, Literal, Location } from '../../../daemon/api/index.js';

interface Defined {
  readonly name: string;
  readonly location: Location;
  /** The one environment in which it counts, as under `when@test`. */
  readonly environment?: string;
}

export interface ServiceDefinition extends Defined {
  /** It may be a parameter, as `%app.mailer.class%`. */
  class?: string;
  /** The id of the service that it is another name for. */
  alias?: string;
  parent?: string;
  decorates?: string;
  decorationPriority?: number;
}

export interface ParameterDefinition extends Defined {
  readonly value: Literal;
  /** The value only shows its type. */
  readonly isSample?: boolean;
}

/** `App\: { resource: ../src/ }` makes a service of each class there. Its name is the namespace. */
export interface Prototype extends Defined {
  /** Globs, from the folder of its file. */
  readonly resource: string;
  excluded: readonly string[];
}

/** Where code makes the names that match, in a way that cannot be followed. */
export interface NamePattern {
  readonly of: 'service' | 'parameter';
  readonly pattern: RegExp;
  readonly location: Location;
}

export class Definitions {
  readonly services: ServiceDefinition[] = [];
  readonly parameters: ParameterDefinition[] = [];
  readonly prototypes: Prototype[] = [];
  readonly patterns: NamePattern[] = [];
  readonly tags: Defined[] = [];
  /** Their names are as written: a path or a glob from the file's folder, or from `@SomeBundle`. */
  readonly imports: Defined[] = [];
  /** That of the definitions which are being read. */
  environment: string | undefined;

  constructor(readonly path: string) {}

  at(name: string, offset: number): Defined {
    return { name, location: { path: this.path, offset }, environment: this.environment };
  }

  addService(name: string, offset: number, details: Partial<ServiceDefinition> = {}): ServiceDefinition {
    const service = { ...this.at(name.replace(/^\\/, ''), offset), ...details };
    this.services.push(service);
    return service;
  }
}

/** `mailer` for `@mailer` and `@?mailer`. */
export function referencedId(text: string | undefined): string | undefined {
  return text?.replace(/^@[?!]?/, '');
}

/** The scalar, or the scalars of a list. */
export function textsOf(node: DataNode | undefined): string[] {
  return (node?.kind === 'scalar' ? [node] : (node?.children ?? [])).flatMap((item) => item.text() ?? []);
}

/** What Symfony makes of a value that has no quotes. */
export function plainValue(text: string): Literal {
  if (/^(?:~|null)$/i.test(text)) return null;
  if (/^(?:true|false)$/i.test(text)) return /^t/i.test(text);
  if (/^[-+]?(?:\d[\d_]*|0[xo][\da-f]+)$/i.test(text)) return Number(text.replaceAll('_', ''));
  // A whole float would pass for an integer, and a date becomes a timestamp.
  if (/^[-+]?\d*\.0*$|^\d{4}-\d\d-\d\d/.test(text)) return undefined;
  return /^[-+]?\d*\.\d+$/.test(text) ? Number(text) : text;
}
