// `Route::resource('posts', PostController::class)` calls `index()`, `show()` and their kin without naming them.
// So does a route whose action is computed, as in `Route::get($page, "PageController@$page")`.
import type { Convention, ImpliedUse } from '../../../daemon/api/index.js';
import { lowerAscii, toText } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { findRoutes } from '../routing/routes.js';

export function resourceActionConvention({ config }: Laravel): Convention {
  return {
    name: 'action',
    memberKind: 'method',
    appliesTo: ({ member, reflector }) => member.visibility === 'public' && config.usesLaravel(reflector),
    *impliedUses({ member, holder, reflector }): Generator<ImpliedUse> {
      for (const { action, location } of findRoutes(config, reflector)) {
        if (!action || !('class' in action) || action.string?.method) continue;
        if (lowerAscii(action.method) !== lowerAscii(member.name) || reflector.findClass(action.class) !== holder)
          continue;
        const caller = action.string?.form === 'resource' ? 'resource' : 'route';
        const reason = `the ${caller} calls the action by the name ${toText(member.name)}`;
        yield { path: location.path, start: location.offset, end: location.offset, reason };
      }
    },
  };
}
