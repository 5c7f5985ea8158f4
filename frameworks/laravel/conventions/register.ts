import { type Container, conventionTag, nameKindTag, namePlacesTag } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { ABILITY_PLACES, abilityKind } from './ability-names.js';
import { accessorConvention } from './accessors.js';
import { ACTION_PLACES, actionKind, controllerKind } from './action-names.js';
import { attributePlaces } from './attribute-names.js';
import { columnKind, tableKind } from './column-names.js';
import { columnPlaces } from './column-places.js';
import { policyConvention } from './implied-abilities.js';
import { relationKind, relationPlaces } from './relation-names.js';
import { factoryRelationConvention, relationConvention } from './relations.js';
import { actionConvention } from './route-actions.js';
import { SCOPE_PLACES, scopeConvention, scopeKind } from './scopes.js';

const CONVENTIONS = [
  scopeConvention,
  accessorConvention,
  relationConvention,
  factoryRelationConvention,
  policyConvention,
  actionConvention,
];

const KINDS = [scopeKind, relationKind, columnKind, tableKind, abilityKind, actionKind, controllerKind];

/** Registers the words and strings that stand for an application's methods and columns. */
export function addLaravelConventions(container: Container, laravel: () => Laravel): void {
  for (const create of CONVENTIONS) container.add(conventionTag, () => create(laravel()));
  for (const create of KINDS) container.add(nameKindTag, () => create(laravel()));
  container.add(namePlacesTag, () => [
    ...SCOPE_PLACES,
    ...relationPlaces(laravel()),
    ...attributePlaces(laravel()),
    ...columnPlaces(laravel()),
    ...ABILITY_PLACES,
    ...ACTION_PLACES,
  ]);
}
