import { type DataNode, dataNodeOf, dataOfPhp, type StringUse, type Syntax } from '../../../../daemon/api/index.js';
import { CONFIG_VALUES } from '../read/php.js';

const dataOfArrays = new WeakMap<Syntax.Node, DataNode>();

/** Whether the string is in the array of `App::config([…])`, which has the form of a YAML file. */
export function isInConfigArray({ call }: StringUse): boolean {
  return (
    call?.kind === 'StaticCall' && call.class.kind === 'Name' && call.class.resolved.endsWith('\\Configurator\\App')
  );
}

/** The key or value that a string stands for, in YAML, XML or such an array. */
export function configNodeOf(use: StringUse): DataNode | undefined {
  const array = isInConfigArray(use) ? use.call?.arguments?.items[0]?.value : undefined;
  if (!array) return dataNodeOf(use);
  const data = dataOfArrays.get(array) ?? dataOfPhp(array, CONFIG_VALUES);
  dataOfArrays.set(array, data);
  return data.at(use.string.start + 1);
}
