// What `$this` is in `it('opens', function () { … })`: the test case, with its traits and with the properties that
// an earlier `beforeEach(function () { $this->user = …; })` has set.
import type { AnalysedCall, CallTypeProvider, Reflector, ShapeItem, Syntax, Type } from '../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  calledName,
  classType,
  intersectionOf,
  walk,
  widenLiterals,
} from '../../daemon/api/index.js';
import { TEST_CASE } from '../phpunit/test-methods.js';
import { configuredFor, usesIn } from './uses.js';

const BINDS_CLOSURE = /^(?:test|it|beforeeach|aftereach)$/;

function bindsClosure({ node }: AnalysedCall): boolean {
  if (node.kind === 'FunctionCall') return BINDS_CLOSURE.test(calledName(node));
  // Datasets and conditions are bound as well.
  return /^(?:with|skip)$/.test(calledName(node)) && BINDS_CLOSURE.test(calledName(callChainOf(node).start));
}

function propertiesSetBefore(call: AnalysedCall): ShapeItem[] {
  const types = new Map<string, Type>();
  const readAssignment = (node: Syntax.Node): void => {
    if (node.kind !== 'Assignment' || node.target.kind !== 'PropertyFetch') return;
    const { object, name } = node.target;
    if (object.kind === 'Variable' && object.name === 'this' && name.kind === 'Identifier')
      types.set(name.name, widenLiterals(call.typeOf(node.value)));
  };
  walk(call.source.file, (node) => {
    if (node.start >= call.node.start) return false;
    if (node.kind !== 'FunctionCall') return true;
    const setUp = calledName(node) === 'beforeeach' ? argumentOf(node, 0) : undefined;
    if (setUp) walk(setUp, readAssignment);
    // The hooks of a `describe()` hold only inside it.
    return node.end > call.node.end;
  });
  return [...types].map(([key, type]) => ({ key, type, optional: false }));
}

function testCaseOf(call: AnalysedCall, reflector: Reflector): Type | undefined {
  const { path, file } = call.source;
  const configured = path === '' ? undefined : configuredFor(reflector, path);
  if (!configured && !reflector.findFunction('test')?.path.includes('pest')) return undefined;
  const named = [...usesIn(file, path).flatMap(({ names }) => names), ...(configured ?? [])];
  const used = [...new Set([...named, TEST_CASE])].flatMap((name) => reflector.findClass(name) ?? []);
  const base = used.find(({ declaration }) => declaration.kind === 'class');
  if (!base) return undefined;
  const traits = used.filter((other) => other.declaration.kind === 'trait' && !base.lineage.has(other));
  const properties = propertiesSetBefore(call);
  const own: Type[] = properties.length > 0 ? [{ kind: 'object', properties }] : [];
  return intersectionOf([...[base, ...traits].map(({ name }) => classType(name)), ...own]);
}

export const pestCalls: CallTypeProvider = {
  isTracked: true,
  returnType: () => undefined,

  closureContext(call, _, reflector) {
    const boundTo = bindsClosure(call) ? testCaseOf(call, reflector) : undefined;
    return boundTo && { boundTo };
  },
};
