declare const valueType: unique symbol;

/** Names one service and carries its type. Keys with the same name are the same key. */
export interface ServiceKey<T> {
  readonly service: string;
  readonly [valueType]?: T;
}

/** Names a kind of service of which there are many, such as actions. */
export interface Tag<T> {
  readonly tag: string;
  readonly [valueType]?: T;
}

export function serviceKey<T>(name: string): ServiceKey<T> {
  return { service: name };
}

export function tag<T>(name: string): Tag<T> {
  return { tag: name };
}
