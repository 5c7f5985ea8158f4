import { Analyser, type DefinitionProvider } from '../../../features/analyser.js';
import type { Convention } from '../../../features/conventions/convention.js';
import type { DoubtHints } from '../../../features/conventions/doubt-hints.js';
import { CODE_KINDS } from '../../../features/named/code-kinds.js';
import { CALLABLE_KIND } from '../../../features/named/callable-places.js';
import type { NameKind, NamePlace } from '../../../features/named/kind.js';
import { NameTables } from '../../../features/named/name-tables.js';
import type { CallTypeProvider } from '../../../php/inference/flow.js';
import { TypeEngine } from '../../../php/inference/type-engine.js';
import type { MemberProvider } from '../../../php/reflection/reflector.js';
import { typesAction } from '../../../rpc-actions/types.js';
import type { Extension } from '../container/extension.js';
import { serviceKey, tag } from '../container/keys.js';
import { languageTag, projectKey, workerIndexKey } from '../index-services.js';
import { actionTag } from '../tags.js';

/** A worker goes through a project folder by folder, and seldom comes back. */
const WORKER_KEPT_BYTES = 18_000_000;
const ASKED_IN_TURN = { declinesOnFault: true, putsUsersFirst: true };

export const analyserKey = serviceKey<Analyser>('types.analyser', 'types');
export const conventionTag = tag<Convention>('types.convention', { declinesOnFault: true });
export const doubtHintsTag = tag<DoubtHints>('types.doubt_hints', { declinesOnFault: true });
export const memberProviderTag = tag<MemberProvider>('types.member_provider', ASKED_IN_TURN);
export const callTypeProviderTag = tag<CallTypeProvider>('types.call_type_provider', ASKED_IN_TURN);
export const definitionProviderTag = tag<DefinitionProvider>('types.definition_provider', ASKED_IN_TURN);
export const nameKindTag = tag<NameKind>('names.kind', ASKED_IN_TURN);
export const namePlacesTag = tag<readonly NamePlace[]>('names.places', ASKED_IN_TURN);

const nameTablesKey = serviceKey<NameTables>('names.tables');

export const typesExtension: Extension = {
  name: 'types',

  load(container) {
    container.register(analyserKey, () => {
      const providers = {
        members: container.tagged(memberProviderTag),
        callTypes: container.tagged(callTypeProviderTag),
        languages: container.tagged(languageTag),
      };
      const engine = new TypeEngine(providers, container.has(workerIndexKey) ? WORKER_KEPT_BYTES : undefined);
      const analyser = new Analyser(
        container.get(projectKey),
        engine,
        container.tagged(definitionProviderTag),
        container.lazy(nameTablesKey),
      );
      analyser.conventions = container.tagged(conventionTag);
      analyser.doubtHints = container.tagged(doubtHintsTag);
      return analyser;
    });
    container.register(nameTablesKey, () => {
      const places = container.tagged(namePlacesTag).flatMap((table) => [...table]);
      return new NameTables([...container.tagged(nameKindTag), ...CODE_KINDS], places);
    });
    container.add(nameKindTag, () => CALLABLE_KIND);
    container.add(actionTag, () => typesAction(container.lazy(analyserKey)));
  },
};
