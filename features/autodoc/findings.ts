import type { Expression } from '../../php/syntax/ast.js';
import type { Type } from '../../php/types/type.js';
import type { Parameter, SecurityScheme } from './extension.js';

/** What reading an action shows besides its result. */
export type Finding = { readonly thrown?: Type } & (
  | { readonly kind: 'throw'; readonly thrown: Type; readonly node: Expression | undefined }
  | { readonly kind: 'response' | 'input'; readonly type: Type }
  | { readonly kind: 'parameter'; readonly parameter: Parameter }
  | { readonly kind: 'security'; readonly name: string; readonly scheme: SecurityScheme }
);

export function findingsOf<Kind extends Finding['kind']>(
  findings: readonly Finding[],
  kind: Kind,
): (Finding & { kind: Kind })[] {
  return findings.filter((one): one is Finding & { kind: Kind } => one.kind === kind);
}
