// Keeps the types along the chain of a configuration tree. Each builder carries the one that its `end()` returns to:
//
//     $root->children()->arrayNode('hosts')->prototype('array')->children()->scalarNode('name')->end()->end()
//
// Symfony 5.4 declares no types for that, and later versions cannot say all of it.
import {
  type AnalysedCall,
  type CallTypeProvider,
  classType,
  type ClassType,
  probably,
  stringValue,
  type Type,
} from '../../../../daemon/api/index.js';
import { argumentType, carrying } from '../../../classes.js';

const NAMESPACE = 'Symfony\\Component\\Config\\Definition\\Builder\\';
const NODE_TYPES = 'array|boolean|enum|float|integer|scalar|string|variable';
const MAKES_NODE = new RegExp(`^(${NODE_TYPES})(?:Node|Prototype)$`);
const NODE_TYPE = new RegExp(`^(?:${NODE_TYPES})$`);
const NODE_BUILDER = `${NAMESPACE}NodeBuilder`;
const ROOT_GETTERS = new Map([
  [`${NAMESPACE}TreeBuilder`, 'getRootNode'],
  ['Symfony\\Component\\Config\\Definition\\Configurator\\DefinitionConfigurator', 'rootNode'],
]);

function definitionClass(nodeType: string): string {
  return `${NAMESPACE}${nodeType.charAt(0).toUpperCase()}${nodeType.slice(1)}NodeDefinition`;
}

export const configTreeTypes: CallTypeProvider = {
  isTracked: true,
  returnType(call, reflector) {
    const { receiver, name } = call;
    if (receiver?.kind !== 'class' || name === undefined) return undefined;
    if (ROOT_GETTERS.get(receiver.name) === name) return carrying(definitionClass('array'), receiver);
    if (!receiver.name.startsWith(NAMESPACE) || !call.callee) return undefined;
    const made = classMadeBy(call, name);
    if (made !== undefined) return reflector.findClass(made) && carrying(made, receiver);
    if (name === 'end') return parentOf(receiver);
    // The other calls that give a builder return their own, whatever they declare.
    const usual = call.usualType();
    return usual.kind === 'class' && reflector.findClass(receiver.name)?.isA(usual.name) ? receiver : undefined;
  },
};

function classMadeBy(call: AnalysedCall, name: string): string | undefined {
  if (name === 'children') return NODE_BUILDER;
  if (name === 'validate' || name === 'beforeNormalization') return `${NAMESPACE}ExprBuilder`;
  const isByArgument = name === 'prototype' || name === 'node';
  const nodeType = isByArgument
    ? stringValue(argumentType(call, name === 'node' ? 1 : 0, 'type'))
    : MAKES_NODE.exec(name)?.[1];
  return nodeType !== undefined && NODE_TYPE.test(nodeType) ? definitionClass(nodeType) : undefined;
}

/** A builder that a method was given has an unknown parent. */
function parentOf({ name, hiddenArgs }: ClassType): Type {
  const [parent] = hiddenArgs ?? [];
  if (parent) return parent;
  if (name === NODE_BUILDER) return classType(definitionClass('array'));
  return probably(classType(name.endsWith('NodeDefinition') ? NODE_BUILDER : definitionClass('array')));
}
