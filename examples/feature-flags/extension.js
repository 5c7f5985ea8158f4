import { join } from 'node:path';
import { FileCache, nameKindTag, namePlacesTag, pathsKey } from 'phpactord';

/** Each line of the file is like `dark-mode = on`. */
function readFlags(source, path) {
  return Array.from(source.matchAll(/^([\w-]+) *= *(.*)/gm), ({ 1: name, 2: value, index: offset }) => ({
    name,
    description: value,
    locations: [{ path, offset }],
  }));
}

export default {
  name: 'feature-flags',

  load(container) {
    container.add(nameKindTag, () => {
      const files = new FileCache(readFlags);
      const flags = () => files.get(join(container.get(pathsKey).root, 'flags.ini'));
      return {
        id: 'example.flag',
        label: 'flag',
        isActive: () => flags() !== undefined,
        things: () => flags() ?? [],
        isWhole: () => true,
      };
    });

    container.add(namePlacesTag, () => [
      { kind: 'example.flag', function: 'flag' },
      { kind: 'example.flag', class: 'App\\Flags', method: 'allOn anyOn', in: 'items' },
      { kind: 'example.flag', class: 'App\\Flags', method: 'set', in: 'keys' },
      { kind: 'example.flag', class: 'App\\Flags', method: 'exists', isOptional: true },
      { kind: 'example.flag', attribute: 'App\\RequiresFlag' },
    ]);
  },
};
