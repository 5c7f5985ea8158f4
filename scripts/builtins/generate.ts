// npm run builtins:generate -- FOLDER, where FOLDER has @php-wasm/node installed. See docs/builtins.md.
import { BUILTIN_VERSIONS } from '../../php/builtins/versions.js';
import { fillFromNext, restoreResources } from './fill-types.js';
import { differingConstants, hideMachineValues } from './machine-constants.js';
import { addNativeExtras } from './native-extras.js';
import { mergeOverlay, readOverlay } from './overlay.js';
import { NATIVE_VERSION, reflectNative, reflectWasm, type Snapshot } from './snapshot.js';
import { addSupplement } from './supplement.js';
import { tablesOfSnapshots, writeTables } from './tables.js';

const [wasmFolder] = process.argv.slice(2);
if (wasmFolder === undefined) throw new Error('Name the folder in which @php-wasm/node is installed.');

const native = reflectNative();
const reference = reflectWasm(wasmFolder, NATIVE_VERSION);
const differing = differingConstants(native, reference);
const snapshots = new Map(BUILTIN_VERSIONS.map((version) => [version, reflectWasm(wasmFolder, version)]));

let next: Snapshot | undefined;
for (const [version, snapshot] of [...snapshots].reverse()) {
  addNativeExtras(snapshot, version, native, reference);
  addSupplement(snapshot, version);
  hideMachineValues(snapshot, differing);
  if (next) fillFromNext(snapshot, version, next);
  next = snapshot;
}
for (const snapshot of snapshots.values()) restoreResources(snapshot);

writeTables(mergeOverlay(tablesOfSnapshots(snapshots), readOverlay()));
