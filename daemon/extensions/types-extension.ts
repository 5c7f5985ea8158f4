import { Analyser } from '../../features/analyser.js';
import type { CallTypeProvider } from '../../php/inference/flow.js';
import type { MemberProvider } from '../../php/reflection/reflector.js';
import { typesAction } from '../../rpc-actions/types.js';
import type { Extension } from '../container/extension.js';
import { serviceKey, tag } from '../container/keys.js';
import { projectKey } from '../index-services.js';
import { actionTag } from '../tags.js';

export const analyserKey = serviceKey<Analyser>('types.analyser');
export const memberProviderTag = tag<MemberProvider>('types.member_provider');
export const callTypeProviderTag = tag<CallTypeProvider>('types.call_type_provider');

export const typesExtension: Extension = {
  name: 'types',

  load(container) {
    container.register(
      analyserKey,
      () =>
        new Analyser(container.get(projectKey), {
          members: container.tagged(memberProviderTag),
          callTypes: container.tagged(callTypeProviderTag),
        }),
    );
    container.add(actionTag, () => typesAction(container.lazy(analyserKey)));
  },
};
