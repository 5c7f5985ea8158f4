import { literalOf, type NameUse, type Reflector } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { packagesOf } from '../dry-run/packages.js';
import { keysSetInCode } from './config-in-code.js';

const DISKS = 'filesystems.disks';

/** Whether a disk that is not in the config cannot be made in any other way. */
export function areDisksAllKnown(config: Config, { reflector, name }: NameUse): boolean {
  const setsUnknownDisks = keysSetInCode(reflector, config).some(({ key, isComputed }) =>
    isComputed
      ? key !== '' && (`${DISKS}.`.startsWith(key) || key.startsWith(DISKS))
      : `${DISKS}.`.startsWith(`${key}.`),
  );
  if (setsUnknownDisks || !/^[\w-]+$/.test(name) || !areWrittenOut(config, reflector)) return false;
  // A test may make one for the code that it calls.
  const makesDisk = new RegExp(String.raw`(?:ake|::set)\(\s*['"]${name}['"]|disks\.${name}\b`);
  return (
    packagesOf(reflector, config.root).missing.every((missing) => missing === 'laravel/framework') &&
    reflector.ownFilesMatching(name, makesDisk).length === 0
  );
}

function areWrittenOut(config: Config, reflector: Reflector): boolean {
  const setting = config.setting(reflector, DISKS);
  const file = setting?.file.origin === 'application' ? reflector.declaringFile(setting.path)?.file : undefined;
  const returned = file?.statements.find((node) => node.kind === 'Return')?.value;
  const items = returned?.kind === 'ArrayLiteral' ? returned.items : [];
  const disks = items.find(({ key }) => literalOf(key) === 'disks')?.value;
  return disks?.kind === 'ArrayLiteral' && disks.items.every(({ key }) => key?.kind === 'StringLiteral');
}
