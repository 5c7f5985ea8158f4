<?php
// Prints what the running PHP declares, as JSON in the shape of `Snapshot` (snapshot.ts). Runs on PHP 7.4 and later.

function withoutBlanks(array $fields): array
{
    return array_filter($fields, fn ($value) => $value !== null && $value !== false);
}

function typeText(?ReflectionType $type): ?string
{
    if ($type === null) {
        return null;
    }
    $text = $type instanceof ReflectionNamedType && PHP_VERSION_ID < 80000
        ? ($type->allowsNull() ? '?' : '') . $type->getName()
        : (string) $type;
    $keyword = '/^(array|bool|callable|false|float|int|iterable|mixed|never|null|object|self|static|string|true|void)$/';

    return preg_replace_callback(
        '/[\w\\\\]+/',
        fn ($name) => preg_match($keyword, $name[0]) ? $name[0] : '\\' . ltrim($name[0], '\\'),
        $text
    );
}

function valueText($value): ?string
{
    if (is_string($value) && preg_match('/[^ -~]/', $value)) {
        $escape = fn ($byte) => sprintf('\x%02X', ord($byte[0]));

        return '"' . preg_replace_callback('/[^ -~]|["$\\\\]/', $escape, $value) . '"';
    }
    if (is_scalar($value)) {
        return is_float($value) && !is_finite($value) ? null : var_export($value, true);
    }

    return $value === null ? 'null' : ($value === [] ? '[]' : null);
}

function defaultText(ReflectionParameter $parameter): ?string
{
    if (!$parameter->isOptional() || $parameter->isVariadic()) {
        return null;
    }
    if (!preg_match('/\$\w+ = (.*) \]$/s', (string) $parameter, $match) || $match[1] === '<default>') {
        return 'UNKNOWN';
    }
    if (preg_match('/^["\']/', $match[1])) {
        return $match[1];
    }

    return preg_replace(['/^NULL$/', '/(?<![\w\\\\])(?!self::)(?=\w+(::|\\\\))/'], ['null', '\\\\'], $match[1]);
}

function signature(ReflectionFunctionAbstract $function): array
{
    $tentative = PHP_VERSION_ID >= 80100 ? $function->getTentativeReturnType() : null;

    return [
        'name' => $function->getName(),
        'parameters' => array_map(fn ($parameter) => withoutBlanks([
            'name' => $parameter->getName(),
            'type' => typeText($parameter->getType()),
            'default' => defaultText($parameter),
            // Of the functions that take either a reference or a value, only this one writes to it.
            'byRef' => $parameter->isPassedByReference()
                && (!$parameter->canBePassedByValue() || $function->getName() === 'array_multisort'),
            'variadic' => $parameter->isVariadic(),
        ]), $function->getParameters()),
        'returnType' => typeText($function->getReturnType() ?? $tentative),
        'tags' => $function->isDeprecated() ? ['@deprecated'] : null,
    ];
}

/** Before PHP 8.4 the only sign of a deprecated constant is the notice on reading it. */
function constantValue(string $name): array
{
    $deprecated = false;
    set_error_handler(function () use (&$deprecated) {
        return $deprecated = true;
    }, E_DEPRECATED);
    $value = constant($name);
    restore_error_handler();
    $types = ['integer' => 'int', 'double' => 'float', 'boolean' => 'bool', 'NULL' => 'null'];
    $text = valueText($value);

    return [
        'value' => $text,
        'valueType' => $types[gettype($value)] ?? gettype($value),
        'tags' => $deprecated ? ['@deprecated'] : null,
    ];
}

function visibility($member): string
{
    return $member->isPublic() ? 'public' : ($member->isProtected() ? 'protected' : 'private');
}

function directInterfaces(ReflectionClass $class): array
{
    $implied = $class->getParentClass() ? $class->getParentClass()->getInterfaceNames() : [];
    foreach ($class->getInterfaces() as $interface) {
        $implied = array_merge($implied, $interface->getInterfaceNames());
    }

    return array_values(array_diff($class->getInterfaceNames(), $implied, ['UnitEnum', 'BackedEnum']));
}

function describeClass(ReflectionClass $class): array
{
    $isEnum = PHP_VERSION_ID >= 80100 && $class->isEnum();
    $isClass = !$isEnum && !$class->isInterface() && !$class->isTrait();
    $own = fn (array $members) => array_values(array_filter($members, fn ($member) => $member->class === $class->name));
    $attributes = PHP_VERSION_ID >= 80000 ? array_map(fn ($one) => $one->getName(), $class->getAttributes()) : [];
    $defaults = $class->getDefaultProperties();

    return withoutBlanks([
        'name' => $class->name,
        'extension' => $class->getExtensionName(),
        'kind' => $isClass ? 'class' : ($isEnum ? 'enum' : ($class->isTrait() ? 'trait' : 'interface')),
        'isAbstract' => $isClass && $class->isAbstract(),
        'isFinal' => $isClass && $class->isFinal(),
        'isReadonly' => $isClass && PHP_VERSION_ID >= 80200 && $class->isReadOnly(),
        'parent' => $class->getParentClass() ? $class->getParentClass()->name : null,
        'interfaces' => $class->name === 'BackedEnum' ? ['UnitEnum'] : directInterfaces($class),
        'backingType' => $isEnum ? typeText((new ReflectionEnum($class->name))->getBackingType()) : null,
        'attributes' => $attributes ?: null,
        // An enum's methods and properties are implied, as they are in source.
        'methods' => $isEnum ? [] : array_map(fn ($method) => withoutBlanks(signature($method) + [
            'visibility' => visibility($method),
            'isStatic' => $method->isStatic(),
            'isAbstract' => $method->isAbstract(),
            'isFinal' => $method->isFinal(),
        ]), $own($class->getMethods())),
        'properties' => $isEnum ? [] : array_map(fn ($property) => withoutBlanks([
            'name' => $property->name,
            'visibility' => visibility($property),
            'isStatic' => $property->isStatic(),
            'isReadonly' => PHP_VERSION_ID >= 80100 && $property->isReadOnly(),
            'type' => typeText($property->getType()),
            'default' => isset($defaults[$property->name]) ? valueText($defaults[$property->name]) : null,
        ]), $own($class->getProperties(ReflectionProperty::IS_PUBLIC | ReflectionProperty::IS_PROTECTED))),
        'constants' => array_map(fn ($constant) => withoutBlanks(
            ['name' => $constant->name, 'visibility' => visibility($constant)]
            + ($isEnum && $constant->isEnumCase()
                ? ['isCase' => true, 'value' => isset($constant->getValue()->value) ? valueText($constant->getValue()->value) : null]
                : constantValue("$class->name::$constant->name"))
        ), $own($class->getReflectionConstants())),
    ]);
}

$snapshot = ['class' => [], 'function' => [], 'constant' => []];
foreach (get_loaded_extensions() as $name) {
    $extension = new ReflectionExtension($name);
    foreach ($extension->getClasses() as $key => $class) {
        if (strcasecmp($key, $class->name) === 0) {
            $snapshot['class'][] = describeClass($class);
        }
    }
    foreach ($extension->getFunctions() as $function) {
        $snapshot['function'][] = withoutBlanks(signature($function) + ['extension' => $name]);
    }
    foreach (array_diff(array_keys($extension->getConstants()), ['TRUE', 'FALSE', 'NULL']) as $constant) {
        $snapshot['constant'][] = withoutBlanks(['name' => $constant, 'extension' => $name] + constantValue($constant));
    }
}
echo json_encode($snapshot, JSON_THROW_ON_ERROR);
