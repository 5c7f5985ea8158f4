import {
  callTypeProviderTag,
  type Container,
  dataFilesTag,
  nameKindTag,
  type NameKind,
  namePlacesTag,
  pathsKey,
  serviceKey,
} from '../../../daemon/api/index.js';
import { symfonyAppKey } from '../application-names.js';
import { containerTypes } from './call-types.js';
import { ServiceContainer } from './container.js';
import { CONFIG_FILES, dataPlaces } from './names/data-places.js';
import { argumentKind } from './names/arguments.js';
import { configFileKind, definitionKeyKind, expressionKind, tagKind, targetKind } from './names/other-kinds.js';
import { Owners } from './names/owners.js';
import { envKind, parameterKind } from './names/parameters.js';
import { phpPlaces } from './names/php-places.js';
import { serviceKind } from './names/services.js';
import { CONFIG_KEY_PLACE, configKeyKind } from './tree/keys.js';
import { configTreeTypes } from './tree/types.js';

export const serviceContainerKey = serviceKey<ServiceContainer>('symfony.container');

const KINDS: readonly ((services: ServiceContainer) => NameKind)[] = [
  argumentKind,
  configFileKind,
  configKeyKind,
  definitionKeyKind,
  envKind,
  expressionKind,
  tagKind,
  targetKind,
];

export interface ContainerSettings {
  readonly xmlPath: string;
  /** Whether the ids of services and parameters are suggested. */
  readonly isCompleted: boolean;
}

export function loadContainer(container: Container, { xmlPath, isCompleted }: ContainerSettings): void {
  const services = container.lazy(serviceContainerKey);
  container.register(serviceContainerKey, () => {
    const paths = container.get(pathsKey);
    return new ServiceContainer(container.get(symfonyAppKey), paths.expand(xmlPath));
  });
  container.add(dataFilesTag, () => CONFIG_FILES);
  container.add(callTypeProviderTag, () => containerTypes(services()));
  container.add(callTypeProviderTag, () => configTreeTypes);
  for (const kindOf of [serviceKind, parameterKind])
    container.add(nameKindTag, () => ({ ...kindOf(services()), isCompleted }));
  for (const kindOf of KINDS) container.add(nameKindTag, () => kindOf(services()));
  container.add(namePlacesTag, () => {
    const owners = new Owners(services());
    return [...phpPlaces(owners), ...dataPlaces(owners), CONFIG_KEY_PLACE];
  });
}
