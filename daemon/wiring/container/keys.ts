declare const valueType: unique symbol;

/** Names one service and carries its type. Keys with the same name are the same key. */
export interface ServiceKey<T> {
  readonly service: string;
  /** The extension that registers it, for the error when that is left out. */
  readonly providedBy?: string;
  readonly [valueType]?: T;
}

/** Names a kind of service of which there are many, such as actions. */
export interface Tag<T> {
  readonly tag: string;
  /** When such a service of a user's extension throws, it is taken to have answered `undefined`. */
  readonly declinesOnFault?: boolean;
  /** Where the first answer wins, so that a user's extension can overrule ours. */
  readonly putsUsersFirst?: boolean;
  readonly [valueType]?: T;
}

export function serviceKey<T>(name: string, providedBy?: string): ServiceKey<T> {
  return { service: name, providedBy };
}

export function tag<T>(name: string, options: Omit<Tag<T>, 'tag'> = {}): Tag<T> {
  return { tag: name, ...options };
}
