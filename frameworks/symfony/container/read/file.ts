import { type ByteString, parse, readData } from '../../../../daemon/api/index.js';
import { Definitions } from '../definitions.js';
import { DEFINING_ATTRIBUTES, readAttributes } from './attributes.js';
import { CONFIGURING_KEYS } from './configured-services.js';
import { readPhpConfig } from './php.js';
import { readXmlConfig } from './xml.js';
import { readYamlConfig } from './yaml.js';

export const CONFIG_FILE = /\.(?:ya?ml|xml|php)$/;
export const BUILDER_CALL = /->(?:register|autowire|setAlias|setDefinition|setParameter|findTaggedServiceIds)\(/;

const SECTIONS = ['services', 'parameters', 'imports', ...CONFIGURING_KEYS].join('|');
/** Most files in a folder of config have other things, and looking is far cheaper than parsing. */
const SIGNS = {
  yaml: new RegExp(String.raw`^(?:\xef\xbb\xbf)? {0,4}(?:${SECTIONS}) *:`, 'm'),
  xml: /<container[\s>]/,
  php: new RegExp(
    [String.raw`ContainerConfigurator|['"](?:${SECTIONS})['"]\s*=>`, BUILDER_CALL.source, ...DEFINING_ATTRIBUTES].join(
      '|',
    ),
  ),
};

/** What any file adds to the container. Its imports are only listed. */
export function readDefinitions(source: ByteString, path: string): Definitions {
  const definitions = new Definitions(path);
  if (path.endsWith('.php')) {
    const file = SIGNS.php.test(source) ? parse(source) : undefined;
    if (file) for (const read of [readPhpConfig, readAttributes]) read(file, definitions);
  } else if (/\.xml(?:\.dist)?$/.test(path)) {
    const container = SIGNS.xml.test(source) ? readData(source, path).get('container') : undefined;
    if (container) readXmlConfig(container, definitions);
  } else if (SIGNS.yaml.test(source)) readYamlConfig(readData(source, path), definitions);
  return definitions;
}
