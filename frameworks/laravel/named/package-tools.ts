// Many packages describe themselves through spatie/laravel-package-tools, and leave the calls to its base class.
// `$package->name('laravel-shop')->hasViews()` stands for `loadViewsFrom(__DIR__ . '/../resources/views', 'shop')`.
import { basename, dirname, join } from 'node:path';
import { calledName, literalList, type Syntax, toBytes, walk } from '../../../daemon/api/index.js';
import { type Script, type SetupCall, valueIn } from './values.js';

export function callsOfPackageTools(provider: Syntax.ClassLike, script: Script): SetupCall[] {
  const method = provider.members.find((node) => node.kind === 'Method' && node.name.name === 'configurePackage');
  if (!method) return [];
  const given = new Map<string, Syntax.Node | undefined>();
  walk(method, (node) => {
    if (node.kind === 'MethodCall') given.set(calledName(node), node.arguments.items[0]?.value);
  });
  const namesIn = (call: string): string[] => literalList(valueIn(method, given.get(call), script));
  const name = namesIn('name')[0]?.replace(/^laravel-/, '');
  if (!name) return [];

  const folder = dirname(script.path);
  const root = toBytes(dirname(basename(folder) === 'Providers' ? dirname(folder) : folder));
  const callsFor = (call: string, standsFor: string, pathOf: (name: string) => string): SetupCall[] => {
    if (!given.has(call)) return [];
    const names = namesIn(call).length > 0 ? namesIn(call) : [name];
    return names.map((each) => ({
      method: standsFor,
      receiver: '$this',
      values: [join(root, pathOf(each)), each],
      locations: [],
    }));
  };
  return [
    ...callsFor('hasviews', 'loadviewsfrom', () => 'resources/views'),
    ...callsFor('hastranslations', 'loadtranslationsfrom', () => 'resources/lang'),
    ...callsFor('hasconfigfile', 'mergeconfigfrom', (file) => `config/${file}.php`),
  ];
}
