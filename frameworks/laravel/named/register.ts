import { type Container, type NameKind, nameKindTag, namePlacesTag, serviceKey } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { FACADES } from '../names.js';
import { findRoutes } from '../routing/routes.js';
import { Folders } from './folders.js';
import { SetupCalls } from './setup-calls.js';
import { VIEW_PLACES, viewKind } from './view-names.js';
import { Views } from './views.js';

export const viewsKey = serviceKey<Views>('laravel.views');

/** Registers the things that a Laravel application names in strings, and the places where it does. */
export function addLaravelNames(container: Container, laravel: () => Laravel): void {
  const addKind = (create: () => NameKind): void => container.add(nameKindTag, create);
  container.register(viewsKey, () => new Views(laravel().config, new SetupCalls(laravel().config.root), new Folders()));
  addKind(() => viewKind(laravel().config, container.get(viewsKey)));
  addKind(() => ({
    id: 'laravel.config',
    label: 'config key',
    isActive: laravel().config.usesLaravel,
    things: ({ reflector }) => laravel().config.keys(reflector),
  }));
  addKind(() => ({
    id: 'laravel.route',
    label: 'route',
    isActive: laravel().config.usesLaravel,
    things: ({ reflector }) =>
      findRoutes(laravel().config, reflector).flatMap(({ name, methods, uri, location }) =>
        name ? { name, locations: [location], description: `${methods.join('|').toUpperCase()} /${uri ?? '…'}` } : [],
      ),
  }));
  container.add(namePlacesTag, () => [
    ...VIEW_PLACES,
    { kind: 'laravel.config', function: 'config' },
    {
      kind: 'laravel.config',
      class: `${FACADES}\\Config Illuminate\\Contracts\\Config\\Repository`,
      method: 'get has set',
    },
    { kind: 'laravel.route', function: 'route to_route' },
    {
      kind: 'laravel.route',
      class: 'Illuminate\\Routing\\Redirector Illuminate\\Routing\\UrlGenerator',
      method: 'route',
    },
  ]);
}
