// Pairs an assignment with the reads that get their value from it. In `$a = 1; f($a); $a = 2; g($a);`, the first
// assignment has one use. In `$a = 1; if ($c) $a = 2; f($a);`, neither has the use to itself.
import type { Assignment, Node, Variable } from '../../../php/syntax/ast.js';
import { toText } from '../../../php/text/bytes.js';
import { Refusal } from '../change-set.js';
import type { Access } from '../meaning/accesses.js';
import type { Body } from '../meaning/body.js';
import { forwards, reachable } from '../meaning/flow-graph.js';
import { contains } from '../meaning/nodes.js';

export type Use = Access & { readonly variable: Variable };

export interface Definition {
  readonly name: string;
  readonly statement: Node;
  readonly assignment: Assignment;
  readonly uses: readonly Use[];
}

export function cannotInline(name: string, reason: string): Refusal {
  return new Refusal(`Cannot inline $${toText(name)}: ${reason}`);
}

/** The accesses that may have given the variable its value. Undefined stands for none at all. */
function sourcesOf(body: Body, { name, node }: Access): (Access | undefined)[] {
  const { accesses, reachesStart } = body.lastAccesses(name, body.stepBefore(node), ({ mode }) => mode !== 'read');
  return reachesStart ? [...accesses, undefined] : accesses;
}

/** Of the assignment to `variable`, or of the one that it is read from. */
export function definitionAt(body: Body, variable: Variable): Definition {
  const { name } = variable;
  const accesses = body.accessesOf(name);
  if (body.isShared(name)) throw cannotInline(name, 'it may be changed or read as a reference, or as a global');
  if (body.globalUseOf(name) !== 'none') throw cannotInline(name, 'it is a global that another file may use');

  const atCursor = accesses.find((access) => access.variable === variable);
  const write = atCursor && atCursor.mode !== 'write' ? sourcesOf(body, atCursor)[0] : atCursor;
  const [assignment, statement, block] = write ? body.pathTo(write.node).slice(0, -1).reverse() : [];
  const isPlain = assignment?.kind === 'Assignment' && assignment.target === write?.node;
  if (!isPlain || statement?.kind !== 'ExpressionStatement' || !block || !('statements' in block))
    throw cannotInline(name, 'its value does not come from a plain assignment');
  if (mayBeReachedByName(body, statement)) throw cannotInline(name, 'it may be reached by its name');
  return { name, statement, assignment, uses: usesOf(body, write, assignment) };
}

/** A file that was included before the assignment cannot see its value. */
function mayBeReachedByName(body: Body, assigning: Node): boolean {
  const later = new Set(reachable([body.stepBefore(assigning)], forwards).map(({ node }) => node));
  return body.dynamicAccesses.some((node) => node.kind !== 'Include' || later.has(node));
}

function usesOf(body: Body, write: Access, assignment: Assignment): Use[] {
  const { name } = write;
  const reached = body
    .accessesOf(name)
    .filter((access) => access.mode !== 'write' && access.mode !== 'unset' && sourcesOf(body, access).includes(write));
  if (reached.length === 0) throw cannotInline(name, 'its value is not used');
  if (reached.some(({ mode }) => mode !== 'read')) throw cannotInline(name, 'it may be changed after its assignment');
  if (reached.some((access) => sourcesOf(body, access).length > 1 || contains(assignment, access.node)))
    throw cannotInline(name, 'it is used where it may have another value, or none');
  const uses = reached.flatMap(({ variable, ...access }) => (variable ? { ...access, variable } : []));
  if (uses.length < reached.length) throw cannotInline(name, 'it is read by its name');
  return uses;
}
