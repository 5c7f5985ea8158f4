// For each of our codes, PHPStan's identifiers and Psalm's issue types for the same fault. A `*` is any text.
import { escaped } from '../../php/text/identifiers.js';

// prettier-ignore
const NAMES: Readonly<Record<string, readonly [phpstan: string, psalm: string]>> = {
  'worse.deprecated_usage': ['*.deprecated*', 'Deprecated*'],
  'worse.missing_member': ['method.notFound staticMethod.notFound classConstant.notFound', 'Undefined*Method UndefinedConstant'],
  'worse.unresolved_name': ['class.notFound function.notFound attribute.notFound interface.notFound trait.notFound throws.notThrowable', 'Undefined*Class UndefinedFunction UndefinedTrait MissingDependency'],
  'worse.undefined_variable': ['variable.undefined', '*UndefinedVariable *UndefinedGlobalVariable InvalidScope'],
  'worse.assignment_to_missing_property': ['property.notFound', 'Undefined*PropertyAssignment'],
  'worse.missing_return_type': ['missingType.return', 'MissingReturnType'],
  'worse.docblock_missing_param': ['missingType.iterableValue', 'MissingParamType'],
  'worse.docblock_missing_return_type': ['missingType.iterableValue missingType.generics', 'MissingReturnType'],
  'worse.docblock_missing_class_generic': ['missingType.generics', 'MissingTemplateParam'],
  'worse.docblock_incorrect_class_generic': ['generics.*', 'MissingTemplateParam TooManyTemplateParams'],
  unknown_property: ['property.notFound staticProperty.notFound', 'Undefined*Property* NoInterfaceProperties'],
  inaccessible_member: ['*.private* *.protected* assign.propertyP*Set', 'Inaccessible*'],
  incompatible_override: ['method.child* method.visibility method.parentMethodFinal class.extendsFinal* parameter.*', 'MethodSignature* Implemented* InvalidExtendClass OverriddenMethodAccess'],
  implement_contracts: ['method.abstract', 'Unimplemented*'],
  not_instantiable: ['new.*', 'AbstractInstantiation InterfaceInstantiation'],
  wrong_argument_count: ['arguments.count argument.missing', 'TooFewArguments TooManyArguments'],
  unknown_named_argument: ['argument.unknown', 'InvalidNamedArgument'],
  member_of_non_object: ['method.nonObject property.nonObject', '*NullReference *FalseReference *InvalidMethodCall *NullProperty* *InvalidPropertyFetch *InvalidPropertyAssignment'],
  not_callable: ['callable.nonCallable', '*InvalidFunctionCall *NullFunctionCall'],
  not_a_class: ['*.nonObject instanceof.invalidExprType', 'UndefinedClass InvalidStringClass'],
  invalid_offset: ['offsetAccess.* offsetAssign.* array.invalidKey', '*InvalidArray* *NullArray*'],
  missing_key: ['offsetAccess.notFound', '*InvalidArrayOffset *Undefined*ArrayOffset EmptyArrayAccess'],
  not_iterable: ['*.nonIterable *.unpackNonIterable', '*Iterator InvalidOperand InvalidArgument'],
  invalid_operand: ['binaryOp.invalid assignOp.invalid unaryOp.invalid *Inc.type *Dec.type cast.*', '*Operand *InvalidCast'],
  not_stringable: ['*.nonString binaryOp.invalid assignOp.invalid cast.string', '*InvalidCast *InvalidOperand *InvalidArgument'],
  not_cloneable: ['clone.*', '*InvalidClone'],
  not_throwable: ['*.notThrowable', 'InvalidThrow InvalidCatch'],
  void_result_used: ['*.void', 'AssignmentToVoid'],
  unhandled_match: ['match.unhandled', 'UnhandledMatchCondition'],
  unknown_constant: ['constant.notFound', 'UndefinedConstant'],
  duplicate_array_key: ['array.duplicateKey', 'DuplicateArrayKey'],
  unused_variable: ['variable.unused', 'UnusedVariable UnusedForeachValue'],
  argument_type: ['argument.type argument.unresolvableType argument.templateType', '*Argument ArgumentTypeCoercion MixedArgumentTypeCoercion'],
  invalid_callable: ['argument.type', 'InvalidArgument Undefined*'],
  closure_argument_count: ['arguments.count', 'TooFewArguments TooManyArguments'],
  argument_by_reference: ['argument.byRef', 'InvalidPassByReference'],
  printf_arguments: ['argument.*printf argument.*scanf', 'TooFewArguments TooManyArguments InvalidArgument'],
  argument_repeated: ['argument.duplicate', 'InvalidNamedArgument'],
  wrong_return_type: ['return.* generator.returnType', '*ReturnStatement *ReturnType*'],
  missing_return: ['return.missing', 'InvalidReturnType InvalidNullableReturnType'],
  wrong_yield_type: ['generator.*', 'InvalidReturnType InvalidReturnStatement'],
  wrong_property_type: ['assign.propertyType', '*PropertyAssignmentValue *PropertyTypeCoercion'],
  wrong_default_type: ['*.defaultValue classConstant.value classConstant.phpDocType', 'InvalidParamDefault InvalidPropertyAssignmentValue InvalidConstantAssignmentValue'],
  wrong_param_out_type: ['paramOut.* parameterByRef.*', 'ReferenceConstraintViolation'],
  contradictory_docblock: ['*.phpDocType', 'MismatchingDocblock*'],
  contradictory_override: ['method.child* property.phpDocType', 'Implemented* *SpecificImplemented* NonInvariantDocblockPropertyType'],
  wrong_type_argument: ['generics.*', 'InvalidTemplateParam'],
  readonly_write: ['property.readOnly*', 'InaccessibleProperty'],
  static_mismatch: ['method.staticCall property.staticAccess staticProperty.nonStaticAccess', 'InvalidStaticInvocation NonStaticSelfCall UndefinedProperty*'],
  abstract_call: ['*.callToAbstract', 'AbstractMethodCall'],
  no_class_scope: ['outOfClass.* class.noParent', 'NonStaticSelfCall ParentNotFound'],
  no_object_context: ['variable.undefined method.staticCall', 'InvalidScope'],
  duplicate_declaration: ['*.duplicate*', 'Duplicate*'],
  invalid_supertype: ['*.extends* *.implements*', 'InvalidExtendClass UndefinedInterface CircularReference'],
  invalid_attribute: ['attribute.*', 'InvalidAttribute'],
  nothing_to_override: ['*.override', 'InvalidOverride'],
  invalid_return: ['return.*', 'InvalidReturnStatement InvalidReturnType'],
  invalid_default: ['*.defaultValue', 'InvalidParamDefault InvalidPropertyAssignmentValue'],
};

function patternOf(names: string): RegExp {
  const each = names.split(' ').map((name) => name.split('*').map(escaped).join('.*'));
  return new RegExp(`^(?:${each.join('|')})$`);
}

export const NAMES_IN_OTHER_TOOLS: ReadonlyMap<string, Readonly<Record<'phpstan' | 'psalm', RegExp>>> = new Map(
  Object.entries(NAMES).map(([code, [phpstan, psalm]]) => [
    code,
    { phpstan: patternOf(phpstan), psalm: patternOf(psalm) },
  ]),
);
