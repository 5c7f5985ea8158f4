// Every string here is a byte string. A child's range lies within its parent's, and siblings do not overlap.
import type { ByteString, Range } from '../text/bytes.js';
import type { NameKind, NameScope } from './names.js';

interface Base<Kind extends string> extends Range {
  readonly kind: Kind;
}

export interface SourceFile extends Base<'SourceFile'> {
  readonly source: ByteString;
  readonly statements: readonly Statement[];
  /** In source order. */
  readonly comments: readonly Comment[];
  readonly errors: readonly SyntaxProblem[];
  readonly isOutline?: true;
  /** In source order. Their comments join `comments` when their statements are first read. */
  readonly deferredBodies?: readonly Block[];
  /** In source order, the first from offset 0; each holds until the next. */
  readonly nameScopes: readonly { readonly start: number; readonly scope: NameScope }[];
  /** Only for a template. `source` is then its own text, and a node that its language generated has an empty range. */
  readonly template?: Template;
}
export interface Template {
  readonly language: string;
  readonly allowsPhpTags: boolean;
  readonly hasOwnSyntax: boolean;
  /** YAML, XML or JSON, read as one array. */
  readonly isData: boolean;
  /** In source order. */
  readonly ranges: readonly TemplateRange[];
}
/** A part of a template that is code. */
export interface TemplateRange extends Range {
  /** It is PHP as it stands, and not a name that the language spells in its own way. */
  readonly isCopy: boolean;
  /** It is a variable that is written with no `$`. */
  readonly isVariable?: boolean;
  /** It may not be code after all. */
  readonly isGuess: boolean;
}
export interface Comment extends Range {
  readonly style: 'line' | 'block' | 'doc';
}
export interface SyntaxProblem extends Range {
  readonly message: string;
}

// Names

/** A declared name, member name or label. Where one is still to be typed, `name` is '' and the range is empty. */
export interface Identifier extends Base<'Identifier'> {
  readonly name: string;
}
/** A reference to a class, function or constant. */
export interface Name extends Base<'Name'> {
  readonly role: NameKind | 'namespace';
  /** As written, with any leading backslash. Half-typed, it may end in one. */
  readonly text: string;
  /** The full name, with no leading backslash; or `self`, `static` or `parent`, in lower case. */
  readonly resolved: string;
  /** See `globalFallback`. */
  readonly fallback: string | undefined;
}

// Native types

/** `int`, `void`, `null` and the like, in lower case. `self`, `static` and `parent` are Names. */
export interface KeywordType extends Base<'KeywordType'> {
  readonly name: string;
}
export interface NullableType extends Base<'NullableType'> {
  readonly type: TypeNode;
}
export interface CompoundType extends Base<'UnionType' | 'IntersectionType'> {
  readonly types: readonly TypeNode[];
}
export type TypeNode = Name | KeywordType | NullableType | CompoundType;

// Expressions

/** Stands where an expression is missing or was given up on. */
export type Missing = Base<'Missing'>;
/** Stands for the links so far, where a chain such as `$a->b()->c()` is too long to be one branch of the tree. */
export interface ChainStart extends Base<'ChainStart'> {
  /** Each piece starts with a `ChainStart` for the one before. Only the chain's last `ChainStart` lists them. */
  pieces: Expression[];
  /** The piece that ends here. */
  readonly standsFor: Expression;
}
/** `name` has no `$`, though the range has; a lone `$` has the name ''. In `"${n}"` the range is `n` alone. */
export interface Variable extends Base<'Variable'> {
  readonly name: string;
}
export interface VariableVariable extends Base<'VariableVariable'> {
  readonly name: Expression;
}
/** An integer too large for 64 bits is a FloatLiteral, as in PHP. */
export interface NumberLiteral extends Base<'IntLiteral' | 'FloatLiteral'> {
  readonly value: number;
}
export type StringStyle = 'single' | 'double' | 'heredoc' | 'nowdoc' | 'bare';
/** A string with no interpolation, escapes and heredoc indentation applied. `bare` is the key in `"$a[key]"`. */
export interface StringLiteral extends Base<'StringLiteral'> {
  readonly value: string;
  readonly style: StringStyle;
}
export interface StringPart extends Base<'StringPart'> {
  readonly value: string;
}
export interface InterpolatedString extends Base<'InterpolatedString'> {
  readonly style: 'double' | 'heredoc' | 'shell';
  readonly parts: readonly (StringPart | Expression)[];
}
/** `__LINE__` and the like, in upper case. */
export interface MagicConstant extends Base<'MagicConstant'> {
  readonly name: string;
}
/** Also `true`, `false` and `null`. */
export interface ConstantFetch extends Base<'ConstantFetch'> {
  readonly name: Name;
}
/** Also a destructuring target. */
export interface ArrayLiteral extends Base<'ArrayLiteral'> {
  readonly style: 'short' | 'array' | 'list';
  readonly items: readonly ArrayItem[];
}
export interface ArrayItem extends Base<'ArrayItem'> {
  readonly key: Expression | undefined;
  /** Undefined for a skipped place: `[, $b] = …`. */
  readonly value: Expression | undefined;
  readonly byRef: boolean;
  readonly spread: boolean;
}
export interface OffsetAccess extends Base<'OffsetAccess'> {
  readonly target: Expression;
  readonly offset: Expression | undefined;
}
export type MemberName = Identifier | Expression;
export type ClassReference = Name | Expression;
export interface PropertyFetch extends Base<'PropertyFetch'> {
  readonly object: Expression;
  readonly name: MemberName;
  readonly nullsafe: boolean;
}
/** In `A::$p` the name is an Identifier `p`, whose range has the `$`. */
export interface StaticPropertyFetch extends Base<'StaticPropertyFetch'> {
  readonly class: ClassReference;
  readonly name: MemberName;
}
/** Also `A::class`, and a half-typed `A::`. */
export interface ClassConstantFetch extends Base<'ClassConstantFetch'> {
  readonly class: ClassReference;
  readonly name: MemberName;
}
/** The range has the brackets. */
export interface ArgumentList extends Base<'ArgumentList'> {
  readonly items: readonly Argument[];
  /** `f(...)` */
  readonly isCallableCreation: boolean;
  readonly isClosed: boolean;
}
export interface Argument extends Base<'Argument'> {
  readonly label: Identifier | undefined;
  readonly value: Expression;
  readonly spread: boolean;
}
export interface FunctionCall extends Base<'FunctionCall'> {
  readonly callee: Name | Expression;
  readonly arguments: ArgumentList;
}
export interface MethodCall extends Base<'MethodCall'> {
  readonly object: Expression;
  readonly name: MemberName;
  readonly nullsafe: boolean;
  readonly arguments: ArgumentList;
}
export interface StaticCall extends Base<'StaticCall'> {
  readonly class: ClassReference;
  readonly name: MemberName;
  readonly arguments: ArgumentList;
}
/** An anonymous class holds its own arguments, as they stand inside its range. */
export interface New extends Base<'New'> {
  readonly class: ClassReference | ClassLike;
  readonly arguments: ArgumentList | undefined;
}
export interface Assignment extends Base<'Assignment'> {
  readonly target: Expression;
  readonly value: Expression;
  readonly byRef: boolean;
}
/** `operator` has no `=`: `$a .= $b` has `.`. */
export interface CompoundAssignment extends Base<'CompoundAssignment'> {
  readonly operator: BinaryOperator;
  readonly target: Expression;
  readonly value: Expression;
}
// prettier-ignore
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '%' | '**' | '.' | '<<' | '>>' | '&' | '|' | '^' | '&&' | '||' | 'and' | 'or' | 'xor'
  | '??' | '==' | '!=' | '===' | '!==' | '<' | '<=' | '>' | '>=' | '<=>' | '|>';
export interface Binary extends Base<'Binary'> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Unary extends Base<'Unary'> {
  readonly operator: '!' | '-' | '+' | '~' | '@';
  readonly operand: Expression;
}
export interface Update extends Base<'Update'> {
  readonly operator: '++' | '--';
  readonly prefix: boolean;
  readonly operand: Expression;
}
export interface Cast extends Base<'Cast'> {
  readonly to: 'int' | 'float' | 'string' | 'bool' | 'array' | 'object' | 'unset' | 'void';
  readonly operand: Expression;
}
export interface Instanceof extends Base<'Instanceof'> {
  readonly operand: Expression;
  readonly class: ClassReference;
}
export interface Ternary extends Base<'Ternary'> {
  readonly condition: Expression;
  readonly then: Expression | undefined;
  readonly else: Expression;
}
export interface Parenthesized extends Base<'Parenthesized'> {
  readonly expression: Expression;
}
export interface Match extends Base<'Match'> {
  readonly subject: Expression;
  readonly arms: readonly MatchArm[];
}
/** `default` has no conditions. */
export interface MatchArm extends Base<'MatchArm'> {
  readonly conditions: readonly Expression[];
  readonly body: Expression;
}
export interface Isset extends Base<'Isset'> {
  readonly operands: readonly Expression[];
}
/** `clone($a, [...])` and `exit(status: 1)`, which only a function could take, are FunctionCalls. */
export interface Construct extends Base<'Empty' | 'Eval' | 'Clone' | 'Print' | 'Throw' | 'Include' | 'YieldFrom'> {
  readonly operand: Expression;
}
export interface Exit extends Base<'Exit'> {
  readonly operand: Expression | undefined;
}
export interface Yield extends Base<'Yield'> {
  readonly key: Expression | undefined;
  readonly value: Expression | undefined;
}
export interface Closure extends Base<'Closure'>, FunctionParts {
  readonly isStatic: boolean;
  readonly uses: readonly ClosureUse[];
  readonly body: Block;
}
export interface ClosureUse extends Base<'ClosureUse'> {
  readonly variable: Variable;
  readonly byRef: boolean;
}
export interface ArrowFunction extends Base<'ArrowFunction'>, FunctionParts {
  readonly isStatic: boolean;
  readonly body: Expression;
}

export type Call = FunctionCall | MethodCall | StaticCall | New;
export type Expression =
  | Missing
  | ChainStart
  | Variable
  | VariableVariable
  | NumberLiteral
  | StringLiteral
  | InterpolatedString
  | MagicConstant
  | ConstantFetch
  | ArrayLiteral
  | OffsetAccess
  | PropertyFetch
  | StaticPropertyFetch
  | ClassConstantFetch
  | Call
  | Assignment
  | CompoundAssignment
  | Binary
  | Unary
  | Update
  | Cast
  | Instanceof
  | Ternary
  | Parenthesized
  | Match
  | Isset
  | Construct
  | Exit
  | Yield
  | Closure
  | ArrowFunction;

// Declarations. A range starts at the first attribute or modifier, after the docblock.

export interface Attribute extends Base<'Attribute'> {
  readonly name: Name;
  readonly arguments: ArgumentList | undefined;
}
export interface AttributeGroup extends Base<'AttributeGroup'> {
  readonly attributes: readonly Attribute[];
}
/** In lower case with no spaces: `public`, `var`, `private(set)`. */
export interface Modifier extends Base<'Modifier'> {
  readonly name: string;
}
interface Annotated {
  readonly doc: Comment | undefined;
  readonly attributes: readonly AttributeGroup[];
}
interface Modified extends Annotated {
  readonly modifiers: readonly Modifier[];
}
interface FunctionParts extends Annotated {
  readonly byRef: boolean;
  readonly parameters: readonly Parameter[];
  /** With the brackets. */
  readonly parameterList: Range;
  readonly returnType: TypeNode | undefined;
  /** Whether its own body has a `yield`. */
  readonly isGenerator: boolean;
}
export interface Parameter extends Base<'Parameter'>, Modified {
  readonly type: TypeNode | undefined;
  readonly byRef: boolean;
  readonly variadic: boolean;
  readonly variable: Variable;
  readonly default: Expression | undefined;
  readonly hooks: readonly PropertyHook[];
}
export interface FunctionDefinition extends Base<'Function'>, FunctionParts {
  readonly name: Identifier;
  readonly fqn: string;
  readonly body: Block;
}
export interface ClassLike extends Base<'ClassLike'>, Modified {
  readonly classKind: 'class' | 'interface' | 'trait' | 'enum';
  /** Undefined for an anonymous class. */
  readonly name: Identifier | undefined;
  /** For an anonymous class, `class@anonymous:` and its start offset. */
  readonly fqn: string;
  readonly arguments: ArgumentList | undefined;
  readonly backingType: TypeNode | undefined;
  readonly extends: readonly Name[];
  readonly implements: readonly Name[];
  /** With the braces. */
  readonly bodyRange: Range;
  readonly members: readonly Member[];
}
export interface Method extends Base<'Method'>, FunctionParts, Modified {
  readonly name: Identifier;
  readonly body: Block | undefined;
}
export interface PropertyGroup extends Base<'PropertyGroup'>, Modified {
  readonly type: TypeNode | undefined;
  /** Empty while only modifiers or a type have been typed. */
  readonly items: readonly PropertyItem[];
  readonly hooks: readonly PropertyHook[];
}
/** The name has no `$`, though its range has. */
export interface PropertyItem extends Base<'PropertyItem'> {
  readonly name: Identifier;
  readonly default: Expression | undefined;
}
export interface PropertyHook extends Base<'PropertyHook'>, FunctionParts, Modified {
  readonly name: Identifier;
  readonly body: Block | Expression | undefined;
}
export interface ClassConstantGroup extends Base<'ClassConstantGroup'>, Modified {
  readonly type: TypeNode | undefined;
  readonly items: readonly ConstantItem[];
}
export interface ConstantItem extends Base<'ConstantItem'> {
  readonly name: Identifier;
  readonly value: Expression;
}
export interface EnumCase extends Base<'EnumCase'>, Annotated {
  readonly name: Identifier;
  readonly value: Expression | undefined;
}
export interface TraitUse extends Base<'TraitUse'> {
  readonly doc: Comment | undefined;
  readonly traits: readonly Name[];
  readonly rules: readonly TraitRule[];
}
/** `T::a insteadof U` or `T::a as protected b`. */
export interface TraitRule extends Base<'TraitRule'> {
  readonly trait: Name | undefined;
  readonly method: Identifier;
  readonly insteadOf: readonly Name[];
  readonly modifier: Modifier | undefined;
  readonly alias: Identifier | undefined;
}
export type Member = Method | PropertyGroup | ClassConstantGroup | EnumCase | TraitUse;
export type FunctionLike = FunctionDefinition | Method | Closure | ArrowFunction | PropertyHook;

// Statements. A body in the alternative syntax (`: … endif`) is a Block too.

export interface Block extends Base<'Block'> {
  /** In an outline: it declares nothing, and its statements are left out or parsed on first use. */
  readonly isSkipped?: true;
  readonly statements: readonly Statement[];
}
export interface ExpressionStatement extends Base<'ExpressionStatement'> {
  readonly expression: Expression;
}
/** Also `<?= … ?>`. */
export interface Echo extends Base<'Echo'> {
  readonly expressions: readonly Expression[];
}
export interface Return extends Base<'Return'> {
  readonly value: Expression | undefined;
}
/** `elseif` and `else if` are further branches of one If, so that long chains do not nest. */
export interface If extends Base<'If'> {
  readonly branches: readonly IfBranch[];
  readonly else: Statement | undefined;
}
export interface IfBranch extends Base<'IfBranch'> {
  readonly condition: Expression;
  readonly body: Statement;
}
export interface While extends Base<'While' | 'DoWhile'> {
  readonly condition: Expression;
  readonly body: Statement;
}
export interface For extends Base<'For'> {
  readonly init: readonly Expression[];
  readonly conditions: readonly Expression[];
  readonly steps: readonly Expression[];
  readonly body: Statement;
}
export interface Foreach extends Base<'Foreach'> {
  readonly subject: Expression;
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly byRef: boolean;
  readonly body: Statement;
}
export interface Switch extends Base<'Switch'> {
  readonly subject: Expression;
  readonly cases: readonly SwitchCase[];
}
export interface SwitchCase extends Base<'SwitchCase'> {
  readonly test: Expression | undefined;
  readonly statements: readonly Statement[];
}
export interface Jump extends Base<'Break' | 'Continue'> {
  readonly levels: Expression | undefined;
}
export interface Try extends Base<'Try'> {
  readonly body: Block;
  readonly catches: readonly Catch[];
  readonly finally: Block | undefined;
}
export interface Catch extends Base<'Catch'> {
  readonly types: readonly Name[];
  readonly variable: Variable | undefined;
  readonly body: Block;
}
export interface Global extends Base<'Global'> {
  readonly variables: readonly Expression[];
}
export interface StaticVariables extends Base<'StaticVariables'> {
  readonly items: readonly StaticVariable[];
}
export interface StaticVariable extends Base<'StaticVariable'> {
  readonly variable: Variable;
  readonly default: Expression | undefined;
}
export interface Unset extends Base<'Unset'> {
  readonly operands: readonly Expression[];
}
export interface Labelled extends Base<'Goto' | 'Label'> {
  readonly label: Identifier;
}
export interface Declare extends Base<'Declare'> {
  readonly directives: readonly ConstantItem[];
  readonly body: Statement | undefined;
}
/** With a body only in the braced form; after `namespace A;` the statements follow as siblings. */
export interface Namespace extends Base<'Namespace'> {
  readonly name: Name | undefined;
  readonly body: Block | undefined;
}
/** `prefix` is the part before the braces of a group. */
export interface Use extends Base<'Use'> {
  readonly useKind: NameKind;
  readonly prefix: Name | undefined;
  readonly items: readonly UseItem[];
}
/** The name's `role` is the kind of import, and its `resolved` includes a group's prefix. */
export interface UseItem extends Base<'UseItem'> {
  readonly name: Name;
  readonly alias: Identifier | undefined;
}
export interface ConstantGroup extends Base<'ConstantGroup'>, Annotated {
  readonly items: readonly ConstantItem[];
}
/** HaltCompiler runs to the end of the file. */
export type Inert = Base<'InlineHtml' | 'EmptyStatement' | 'HaltCompiler'>;

export type Statement =
  | Block
  | ExpressionStatement
  | Echo
  | Return
  | If
  | While
  | For
  | Foreach
  | Switch
  | Jump
  | Try
  | Global
  | StaticVariables
  | Unset
  | Labelled
  | Declare
  | Namespace
  | Use
  | ConstantGroup
  | Inert
  | FunctionDefinition
  | ClassLike;

export type Node =
  | SourceFile
  | Statement
  | Expression
  | Member
  | TypeNode
  | Identifier
  | StringPart
  | ArrayItem
  | ArgumentList
  | Argument
  | MatchArm
  | ClosureUse
  | Attribute
  | AttributeGroup
  | Modifier
  | Parameter
  | PropertyItem
  | PropertyHook
  | ConstantItem
  | TraitRule
  | IfBranch
  | SwitchCase
  | Catch
  | StaticVariable
  | UseItem;
