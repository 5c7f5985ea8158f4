import type { DeclaringFile } from '../../php/reflection/reflector.js';
import type { SourceFile } from '../../php/syntax/ast.js';
import type { StringUse } from '../named/kind.js';
import type { DataNode } from './data-node.js';
import { readXml } from './xml.js';
import { readYaml } from './yaml.js';

/** By the name of each as a language. */
export const DATA_FORMATS = [
  { name: 'yaml', ending: /\.ya?ml(?:\.dist)?$/, read: readYaml },
  { name: 'xml', ending: /\.(?:xml|xlf|xliff)(?:\.dist)?$/, read: readXml },
  { name: 'json', ending: /\.json$/, read: readYaml },
] as const;

const dataOfFiles = new WeakMap<SourceFile, DataNode>();

export function hasDataEnding(path: string): boolean {
  return DATA_FORMATS.some(({ ending }) => ending.test(path));
}

/** The values of a YAML, XML or JSON file, told apart by its name. It fits `new FileCache(readData)`. */
export function readData(source: string, path: string): DataNode {
  return (DATA_FORMATS.find(({ ending }) => ending.test(path))?.read ?? readYaml)(source);
}

/** The values of a claimed file as it is being edited. Undefined for any other file. */
export function dataOf({ file, path }: DeclaringFile): DataNode | undefined {
  if (!file.template?.isData) return undefined;
  const data = dataOfFiles.get(file) ?? readData(file.source, path);
  dataOfFiles.set(file, data);
  return data;
}

/** The key or scalar that a string stands for, from which its neighbours are reached. Undefined in PHP. */
export function dataNodeOf({ analysis, string }: Pick<StringUse, 'analysis' | 'string'>): DataNode | undefined {
  return dataOf(analysis.document)?.at(string.start + 1);
}
