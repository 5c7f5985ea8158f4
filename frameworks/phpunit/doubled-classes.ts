// Finds the class that a test double stands for: by the double's type, or else by the code that made it.
//
//     $clock = $this->createMock(Clock::class);
//     $clock->expects($this->once())->method('now');
import type { Analysis, ClassType, Syntax, Type } from '../../daemon/api/index.js';
import { callChainOf, calledName, classType, classTypesOf, walk } from '../../daemon/api/index.js';

const MAKES_DOUBLE = /^(?:create\w*(?:mock|stub)\w*|getmock\w*|getstubbuilder|mock|partialmock|spy)$/;
/** These are no methods of the doubled class, so whatever they are called on is a double. */
const ONLY_ON_DOUBLES = /^should(?:not)?(?:receive|havereceived)$/;
const OF_LIBRARY = /^(?:Mockery|PHPUnit)\\/;
const FACADE = 'Illuminate\\Support\\Facades\\Facade';
/** One double may be held in a variable that is assigned from another. */
const MAX_HOPS = 3;

/** `call` names one of the double's methods, and `around` are the nodes around it. */
export function doubledClasses(analysis: Analysis, call: Syntax.Node, around: readonly Syntax.Node[]): ClassType[] {
  const made = madeBy(analysis, call, around, 0);
  return made.length > 0 ? made : typedIn(analysis, call);
}

/** In `$clock->expects(…)->method('now')`, it is the receiver of the first call that has the class. */
function typedIn({ types }: Analysis, call: Syntax.Node): ClassType[] {
  for (const { name, node } of callChainOf(call).links.toReversed()) {
    const all = classTypesOf(types.receiverOf(node));
    const doubled = all.filter((type) => !OF_LIBRARY.test(type.name));
    const isFacade = doubled.some((type) => types.reflector.findClass(type.name)?.parentNames.has(FACADE));
    const isDouble =
      doubled.length < all.length ||
      ONLY_ON_DOUBLES.test(name) ||
      (isFacade && /^(?:expects|spy|partialmock)$/.test(name));
    if (doubled.length > 0) return isDouble ? doubled : [];
  }
  return [];
}

function madeBy(analysis: Analysis, value: Syntax.Node, around: readonly Syntax.Node[], hops: number): ClassType[] {
  const { start, links } = callChainOf(value);
  const maker = [start, ...links.map(({ node }) => node)].find((node) => MAKES_DOUBLE.test(calledName(node)));
  if (maker) return classesGivenTo(analysis, maker);
  if (hops === MAX_HOPS || (start.kind !== 'Variable' && start.kind !== 'PropertyFetch')) return [];
  const outerMaker = makerWithCallback(start, around);
  if (outerMaker) return classesGivenTo(analysis, outerMaker);
  const sources = valuesAssignedTo(analysis, start, around).map((source) => madeBy(analysis, source, around, hops + 1));
  return sources.every((found) => found.length > 0) ? sources.flat() : [];
}

function classesGivenTo({ types }: Analysis, maker: Syntax.Node): ClassType[] {
  const given = 'arguments' in maker ? maker.arguments?.items[0]?.value : undefined;
  const type: Type | undefined = given && types.typeOf(given);
  if (type?.kind !== 'string') return type ? classTypesOf(type) : [];
  if (type.classOf) return classTypesOf(type.classOf);
  // Mockery takes 'alias:App\Clock' and 'App\Clock[now]' too.
  const written = given?.kind === 'Binary' ? types.typeOf(given.right) : undefined;
  if (written?.kind === 'string' && written.classOf) return classTypesOf(written.classOf);
  return given?.kind === 'StringLiteral' ? [classType(given.value.replace(/^(?:alias:|overload:)?\\?|\[.*/g, ''))] : [];
}

/** For `$mock` in `$this->mock(Clock::class, function ($mock) { … })`. */
function makerWithCallback(start: Syntax.Node, around: readonly Syntax.Node[]): Syntax.Node | undefined {
  const depth = around.findLastIndex(
    (node) => start.kind === 'Variable' && 'parameters' in node && node.parameters[0]?.variable.name === start.name,
  );
  const call = around[depth - 3];
  return MAKES_DOUBLE.test(calledName(call)) ? call : undefined;
}

/** To a variable in its function, or to a property in its class. */
function valuesAssignedTo(
  analysis: Analysis,
  holder: Syntax.Node,
  around: readonly Syntax.Node[],
): Syntax.Expression[] {
  const { file } = analysis.document;
  const textOf = ({ start, end }: Syntax.Node): string => file.source.slice(start, end);
  const assignedIn = (scope: Syntax.Node): Syntax.Expression[] => {
    const values: Syntax.Expression[] = [];
    walk(scope, (node) => {
      if (node.kind === 'Assignment' && textOf(node.target) === textOf(holder) && node.value.kind !== 'ConstantFetch')
        values.push(node.value);
    });
    return values;
  };
  if (holder.kind !== 'Variable') return assignedIn(around.findLast(({ kind }) => kind === 'ClassLike') ?? file);
  // A closure may have the variable from the function around it.
  const functions = around.filter((node) => 'parameters' in node).reverse();
  const isInNamedFunction = functions.some(({ kind }) => kind === 'Method' || kind === 'Function');
  for (const scope of isInNamedFunction ? functions : [...functions, file]) {
    const values = assignedIn(scope);
    if (values.length > 0) return values;
  }
  return [];
}
