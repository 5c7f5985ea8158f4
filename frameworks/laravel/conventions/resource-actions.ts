// `Route::resource('posts', PostController::class)` calls `index()`, `show()` and their kin without naming them.
import type { Convention } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { findRoutes } from '../routing/routes.js';

const ACTIONS = ['index', 'create', 'store', 'show', 'edit', 'update', 'destroy'];

export function resourceActionConvention({ config }: Laravel): Convention {
  return {
    name: 'action',
    memberKind: 'method',
    appliesTo: ({ member, reflector }) => ACTIONS.includes(member.name) && config.usesLaravel(reflector),
    impliedUses: () => (void findRoutes, []),
  };
}
