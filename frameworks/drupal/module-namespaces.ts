// Drupal gives each module two namespaces while it runs. For `pond/pond.info.yml`:
//
//     Drupal\pond\  is  pond/src/          Drupal\Tests\pond\  is  pond/tests/src/
import { basename, dirname, join, sep } from 'node:path';
import type { AutoloadConvention, AutoloadRule } from '../../daemon/api/index.js';
import { type ModuleFolders, moduleNameIn } from './module-folders.js';

const MODULE_CLASS = /^Drupal\\(Tests\\)?([a-z][a-z\d_]*)\\/;

export function moduleNamespaces(modules: ModuleFolders): AutoloadConvention {
  return {
    name: 'drupal-modules',

    rulesForClass(fqn) {
      const [, tests, name] = MODULE_CLASS.exec(fqn) ?? [];
      const folder = name === undefined ? undefined : modules.folderOf(name);
      return name === undefined || folder === undefined ? [] : [ruleOf(name, folder, tests !== undefined)];
    },

    rulesForPath(path) {
      const end = path.lastIndexOf(`${sep}src${sep}`);
      if (end <= 0) return [];
      const owner = path.slice(0, end);
      const isTest = basename(owner) === 'tests';
      const folder = isTest ? dirname(owner) : owner;
      const name = moduleNameIn(folder);
      return name === undefined ? [] : [ruleOf(name, folder, isTest)];
    },
  };
}

function ruleOf(name: string, folder: string, isTest: boolean): AutoloadRule {
  return isTest
    ? { standard: 'psr-4', prefix: `Drupal\\Tests\\${name}\\`, folder: join(folder, 'tests', 'src') }
    : { standard: 'psr-4', prefix: `Drupal\\${name}\\`, folder: join(folder, 'src') };
}
