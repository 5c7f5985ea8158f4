import type { Reflector, Syntax } from '../../../daemon/api/index.js';
import { calledName, lowerAscii, walk } from '../../../daemon/api/index.js';

export interface ProjectCall {
  readonly path: string;
  readonly node: Syntax.MethodCall | Syntax.StaticCall;
  /** In lower case. */
  readonly name: string;
  /** The method in whose body it stands. */
  readonly caller: Syntax.Method | undefined;
}

/** The project's own calls of these methods, whatever they are called on, in the files that have all of `words` too. */
export function callsInProject(reflector: Reflector, methods: readonly string[], words = ''): ProjectCall[] {
  const names = new Set(methods.map(lowerAscii));
  const paths = new Set(methods.flatMap((method) => reflector.filesMentioning(`${method} ${words}`.trim())));
  const calls: ProjectCall[] = [];
  for (const path of paths) {
    const file = reflector.isLibrary(path) ? undefined : reflector.declaringFile(path)?.file;
    if (!file) continue;
    let method: Syntax.Method | undefined;
    walk(file, (node) => {
      if (node.kind === 'Method') method = node;
      if ((node.kind === 'MethodCall' || node.kind === 'StaticCall') && names.has(calledName(node)))
        calls.push({
          path,
          node,
          name: calledName(node),
          caller: method && node.end <= method.end ? method : undefined,
        });
    });
  }
  return calls;
}
