// The part of the public API for reading PHP: its syntax, its declarations and its types. Names are byte strings.
export type { Analyser, Analysis, DefinitionProvider } from '../../features/analyser.js';
export type { Location } from '../../features/navigation/places.js';
export {
  attributesOf,
  classNodeOf,
  methodNodeOf,
  propertyDefaultOf,
  returnedBy,
  type SourceNode,
} from '../../features/source/class-source.js';
export { callChainOf, calledName, type ChainLink } from '../../features/source/calls.js';
export { FileCache, filesIn } from '../../features/source/file-cache.js';
export {
  type Literal,
  literalAt,
  literalList,
  literalMap,
  literalOf,
  type LiteralContext,
  literalText,
} from '../../features/source/literals.js';
export type {
  AnalysedCall,
  CallArgument,
  CallSite,
  CallTypeProvider,
  ClosureContext,
  PassedClosure,
} from '../../php/inference/flow.js';
export { annotationsIn } from '../../php/phpdoc/annotations.js';
export { type Derived, derived, type DerivedOptions, watched } from '../../php/reflection/derived.js';
export { docblockOf, tagsOf } from '../../php/reflection/docblocks.js';
export { classTypesOf } from '../../php/reflection/member-lookup.js';
export type {
  BoundMember,
  MemberKind,
  ProvidedMember,
  ReflectedMethod,
  ReflectedProperty,
} from '../../php/reflection/member.js';
export type { ReflectedClass } from '../../php/reflection/reflected-class.js';
export type {
  DeclaringFile,
  ForwardedCall,
  GeneratedClass,
  MemberProvider,
  Reflector,
} from '../../php/reflection/reflector.js';
export { argumentOf, findArgument } from '../../php/syntax/arguments.js';
export type * as Syntax from '../../php/syntax/ast.js';
export { namespaceOf, resolveName, shortName } from '../../php/syntax/names.js';
export { documentedParameterTypes } from '../../php/reflection/distant-comments.js';
export { plainObjectOf } from '../../php/types/plain-objects.js';
export { parse } from '../../php/syntax/parser.js';
export { forEachChild, pathAt, walk } from '../../php/syntax/walk.js';
export { lowerAscii, toBytes, toText } from '../../php/text/bytes.js';
export {
  escaped,
  hasWholeWord,
  IDENTIFIER,
  isIdentifier,
  NAME_BYTE,
  NAME_BYTES,
  NAME_START,
  QUALIFIED_WORD,
  WORD,
  WORD_END,
  WORD_START,
} from '../../php/text/identifiers.js';
export { kebabCase } from '../../php/text/letter-case.js';
export { nearNames } from '../../php/text/nearest-name.js';
export type { FunctionDeclaration } from '../../php/reflection/declarations.js';
export { intersect, join as joinTypes } from '../../php/types/narrow.js';
export { isSubtype } from '../../php/types/subtype.js';
export { FALSY, falsyPart, truthOf, truthyPart } from '../../php/types/truthiness.js';
export { entriesOf } from '../../php/types/iteration.js';
export { intersectionOf, mapParts, widenLiterals } from '../../php/types/transform.js';
export {
  alternatives,
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  CALLABLE,
  classType,
  closureOf,
  type ClassType,
  FALSE,
  FLOAT,
  floatOf,
  INT,
  intOf,
  intValue,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  NULL,
  NUMBER,
  NUMERIC_STRING,
  OBJECT,
  scalarValue,
  type ShapeItem,
  shapeOf,
  type Signature,
  STRING,
  stringOf,
  stringValue,
  TRUE,
  tupleOf,
  type Type,
  VOID,
} from '../../php/types/type.js';
export {
  filterAlternatives,
  mapAlternatives,
  nullable,
  probably,
  union,
  unionOf,
  withoutNull,
} from '../../php/types/union.js';
