<?php

class Reflection
{
    /** @return list<string> */
    static function getModifierNames() {}
}

/** @template-covariant T of object */
class ReflectionAttribute
{
    /** @return class-string<T> */
    function getName() {}

    /** @return array<mixed> */
    function getArguments() {}

    /** @return T */
    function newInstance() {}
}

/** @template-covariant T of object */
class ReflectionClass
{
    /** @var class-string<T> */
    public $name;

    /** @param class-string<T>|T $objectOrClass */
    function __construct() {}

    /** @return class-string<T> */
    function getName() {}

    /**
     * @template TAttribute of object = object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}

    /** @return list<ReflectionMethod> */
    function getMethods() {}

    /** @return list<ReflectionProperty> */
    function getProperties() {}

    /** @return list<ReflectionClassConstant> */
    function getReflectionConstants() {}

    /** @return array<string, mixed> */
    function getConstants() {}

    /** @return array<string, mixed> */
    function getStaticProperties() {}

    /** @return array<string, mixed> */
    function getDefaultProperties() {}

    /** @return array<class-string, ReflectionClass<object>> */
    function getInterfaces() {}

    /** @return array<class-string, ReflectionClass<object>> */
    function getTraits() {}

    /** @return list<class-string> */
    function getInterfaceNames() {}

    /** @return list<class-string> */
    function getTraitNames() {}

    /** @return array<string, string> */
    function getTraitAliases() {}

    /** @return ReflectionClass<object>|false */
    function getParentClass() {}

    /** @return non-empty-string|false */
    function getFileName() {}

    /** @return non-empty-string|false */
    function getDocComment() {}

    /** @return int<1, max>|false */
    function getStartLine() {}

    /** @return int<1, max>|false */
    function getEndLine() {}

    /** @phpstan-assert-if-true =T $object */
    function isInstance() {}

    /**
     * @return T
     * @phpstan-impure
     */
    function newInstance() {}

    /**
     * @return T
     * @phpstan-impure
     */
    function newInstanceArgs() {}

    /**
     * @return T
     * @phpstan-impure
     */
    function newInstanceWithoutConstructor() {}

    /**
     * @param callable(T): mixed $initializer
     * @return T
     * @phpstan-impure
     */
    function newLazyGhost() {}

    /**
     * @param callable(T): T $factory
     * @return T
     * @phpstan-impure
     */
    function newLazyProxy() {}

    /**
     * @param T $object
     * @param callable(T): mixed $initializer
     */
    function resetAsLazyGhost() {}

    /**
     * @param T $object
     * @param callable(T): T $factory
     */
    function resetAsLazyProxy() {}

    /**
     * @param T $object
     * @return T
     */
    function initializeLazyObject() {}

    /**
     * @param T $object
     * @return T
     */
    function markLazyObjectAsInitialized() {}
}

/**
 * @template-covariant T of object = object
 * @extends ReflectionClass<T>
 */
class ReflectionObject
{
    /** @param T $object */
    function __construct() {}
}

/**
 * @template-covariant T of UnitEnum
 * @extends ReflectionClass<T>
 */
class ReflectionEnum
{
    /** @param class-string<T>|T $objectOrClass */
    function __construct() {}

    /** @return (T is BackedEnum ? list<ReflectionEnumBackedCase> : list<ReflectionEnumUnitCase>) */
    function getCases() {}

    /** @return (T is BackedEnum ? ReflectionEnumBackedCase : ReflectionEnumUnitCase) */
    function getCase() {}
}

class ReflectionEnumUnitCase
{
    /** @return ReflectionEnum<UnitEnum> */
    function getEnum() {}
}

class ReflectionFunctionAbstract
{
    /**
     * @template TAttribute of object = object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}

    /** @return list<ReflectionParameter> */
    function getParameters() {}

    /** @return array<string, mixed> */
    function getStaticVariables() {}

    /** @return array<string, mixed> */
    function getClosureUsedVariables() {}

    /** @return ReflectionClass<object>|null */
    function getClosureScopeClass() {}

    /** @return ReflectionClass<object>|null */
    function getClosureCalledClass() {}

    /** @return int<0, max> */
    function getNumberOfParameters() {}

    /** @return int<0, max> */
    function getNumberOfRequiredParameters() {}

    /** @return non-empty-string|false */
    function getFileName() {}

    /** @return non-empty-string|false */
    function getDocComment() {}

    /** @return int<1, max>|false */
    function getStartLine() {}

    /** @return int<1, max>|false */
    function getEndLine() {}

    /** @phpstan-assert-if-true !null $this->getReturnType() */
    function hasReturnType() {}
}

class ReflectionMethod
{
    /** @var class-string */
    public $class;

    /** @return ReflectionClass<object> */
    function getDeclaringClass() {}
}

class ReflectionProperty
{
    /** @var class-string */
    public $class;

    /**
     * @template TAttribute of object = object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}

    /** @return ReflectionClass<object> */
    function getDeclaringClass() {}

    /** @return array{get?: ReflectionMethod, set?: ReflectionMethod} */
    function getHooks() {}

    /** @phpstan-assert-if-true !null $this->getType() */
    function hasType() {}
}

class ReflectionClassConstant
{
    /** @var class-string */
    public $class;

    /**
     * @template TAttribute of object = object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}

    /** @return ReflectionClass<object> */
    function getDeclaringClass() {}

    /** @phpstan-assert-if-true !null $this->getType() */
    function hasType() {}
}

class ReflectionConstant
{
    /**
     * @template TAttribute of object = object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}
}

class ReflectionParameter
{
    /**
     * @template TAttribute of object = object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}

    /** @return ReflectionClass<object>|null */
    function getDeclaringClass() {}

    /** @return ReflectionClass<object>|null */
    function getClass() {}

    /** @return int<0, max> */
    function getPosition() {}

    /** @phpstan-assert-if-true !null $this->getType() */
    function hasType() {}
}

class ReflectionUnionType
{
    /** @return list<ReflectionIntersectionType|ReflectionNamedType> */
    function getTypes() {}
}

class ReflectionIntersectionType
{
    /** @return list<ReflectionNamedType> */
    function getTypes() {}
}

class ReflectionGenerator
{
    /**
     * @return list<array{function: string, line?: int, file?: string, class?: class-string, type?: '->'|'::',
     *     args?: list<mixed>, object?: object}>
     */
    function getTrace() {}
}

class ReflectionFiber
{
    /**
     * @return list<array{function: string, line?: int, file?: string, class?: class-string, type?: '->'|'::',
     *     args?: list<mixed>, object?: object}>
     */
    function getTrace() {}
}

class ReflectionExtension
{
    /** @return array<string, ReflectionFunction> */
    function getFunctions() {}

    /** @return array<string, mixed> */
    function getConstants() {}

    /** @return array<string, string|null> */
    function getINIEntries() {}

    /** @return array<class-string, ReflectionClass<object>> */
    function getClasses() {}

    /** @return list<class-string> */
    function getClassNames() {}

    /** @return array<string, string> */
    function getDependencies() {}
}
