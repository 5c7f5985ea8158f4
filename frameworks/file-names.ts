// Files as named things, where the name is a path from one of some folders, as an asset's is.
import { join, relative } from 'node:path';
import { type NamedThing, type NameKind, type NameUse, toBytes, toText } from '../daemon/api/index.js';
import type { Folders } from './folders.js';

interface Project {
  readonly root: string;
  readonly disk: Folders;
}

/** Such folders are large, so completion lists only the one that has been typed so far, and the first of `rootsOf`. */
export function filesKind(
  project: Project,
  rootsOf: (use: NameUse) => string[],
): Required<Pick<NameKind, 'split' | 'things' | 'find'>> {
  const { disk } = project;
  return {
    split: (value) => [{ start: Number(value.startsWith('/')), end: value.search(/[?#]|$/) }],
    things(use) {
      const steps = toText(use.name).split('/').slice(0, -1);
      const listed = rootsOf(use).map((root) => ({ root, listing: disk.listBelow(use.reflector, root, steps) }));
      const { root = '', listing } = listed.find((candidate) => candidate.listing) ?? {};
      return [
        ...(listing?.folders ?? []).map((name) => ({ name: toBytes([...steps, name, ''].join('/')) })),
        ...(listing?.files ?? []).map((name) =>
          fileThing(project, [...steps, name].join('/'), join(root, ...steps, name)),
        ),
      ];
    },
    find(use) {
      const steps = toText(use.name).split('/').filter(Boolean);
      const file = steps.pop() ?? '';
      const root = rootsOf(use).find((folder) => disk.listBelow(use.reflector, folder, steps)?.files.includes(file));
      return root === undefined ? [] : [fileThing(project, toText(use.name), join(root, ...steps, file))];
    },
  };
}

export function fileThing({ root }: Project, name: string, file: string): NamedThing {
  return { name: toBytes(name), description: toBytes(relative(root, file)), locations: [{ path: file, offset: 0 }] };
}
