// What the `auth` middleware says of a route, and of its user.
import type { Answer, Call, OpenRoute, Reflector, Route, Scope } from '../../../daemon/api/autodoc.js';
import { literalText, MIXED, unionOf } from '../../../daemon/api/autodoc.js';
import { asksForUser, guardNamedIn } from '../guards.js';
import type { Laravel } from '../laravel.js';
import { errorResponse } from './errors.js';

function middlewareOf(route: Route | undefined): string | undefined {
  return route?.middleware?.find((one) => /^auth(?:$|:|\.basic)|\\Authenticate(?:$|:)/.test(one));
}

/** Any one of them lets a request in. */
function guardsOf(middleware: string, { guards }: Laravel, reflector: Reflector): string[] {
  const listed = middleware.split(':')[1]?.split(',').filter(Boolean) ?? [];
  // After its guard, `auth.basic` names a column.
  const names = middleware.startsWith('auth.basic') ? listed.slice(0, 1) : listed;
  return names.length > 0 ? names : [guards.defaultName(reflector)];
}

export function addAuthentication(laravel: Laravel, route: OpenRoute, reflector: Reflector): void {
  const middleware = middlewareOf(route);
  if (!middleware) return;
  const [guard = ''] = guardsOf(middleware, laravel, reflector);
  if (middleware.startsWith('auth.basic')) route.addSecurity('basic', { type: 'http', scheme: 'basic' });
  else if (laravel.guards.usesSession(reflector, guard)) {
    const name = literalText(laravel.config.value(reflector, 'session.cookie')) ?? 'laravel_session';
    route.addSecurity('session', { type: 'apiKey', in: 'cookie', name });
  } else route.addSecurity('bearer', { type: 'http', scheme: 'bearer' });
  route.addResponse(errorResponse(401));
}

/** The guard that let the request in becomes the default one, and has a user. */
export function authenticatedUser(laravel: Laravel, call: Call, { route, reflector }: Scope): Answer {
  const middleware = asksForUser(call) ? middlewareOf(route) : undefined;
  if (!middleware) return undefined;
  const guards = guardsOf(middleware, laravel, reflector);
  const named = guardNamedIn(call);
  if (named !== undefined && String(guards) !== named) return undefined;
  return unionOf(guards.map((guard) => laravel.guards.modelOf(reflector, guard) ?? MIXED));
}
