import { LRUCache } from 'lru-cache';
import type { MethodDeclaration } from '../../../php/reflection/declarations.js';
import type { BoundMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { printType } from '../../../php/types/print.js';
import type { Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { memberView } from '../../render/symbol-views.js';
import { memberSynopsis } from '../../render/synopsis.js';
import type { SymbolView } from '../../render/views.js';

interface Description {
  /** Equal as long as all that it was made from is the same. */
  readonly stamp: string;
  readonly synopsis: string;
  view?: SymbolView;
}

/** By declaration or tag, which stay the same objects while their file is unchanged. */
const descriptions = new WeakMap<object, Description>();
const identities = new WeakMap<object, number>();
let identityCount = 0;
/** The buffer's methods are new objects after each keystroke, so what they say stands for them. */
const keysByContent = new LRUCache<string, object>({ max: 3000, memoMethod: () => ({}) });

function contentKeyOf(method: MethodDeclaration): object {
  const { name, parameters, returnType, returnsByRef, visibility, attributes, doc } = method;
  const modifiers = [visibility, method.isStatic, method.isAbstract, method.isFinal].join();
  return keysByContent.memo(JSON.stringify([name, parameters, returnType, returnsByRef, attributes]) + modifiers + doc);
}

function identityOf(object: object): number {
  const identity = identities.get(object) ?? ++identityCount;
  identities.set(object, identity);
  return identity;
}

/** Describes the members of one request. A class can have hundreds, so what is still true is kept between requests. */
export class MemberDescriptions {
  private readonly stamps = new Map<Type, Map<ReflectedClass, string | undefined>>();

  constructor(private readonly analysis: Analysis) {}

  of(bound: BoundMember): { readonly synopsis: string; view(): SymbolView } {
    const { reflector } = this.analysis.types;
    const { member } = bound;
    const { declaration, tag, name } = member;
    // A type such as `Other::KIND_*` depends on a class outside the hierarchy.
    const lasting =
      tag ?? (declaration?.name === name && !/@[\w-]+[^\n$]*::/.test(declaration.doc ?? '') ? declaration : undefined);
    const isOwn =
      lasting === declaration &&
      member.kind === 'method' &&
      member.owner === member.host &&
      member.path === this.analysis.document.path;
    const key = isOwn && member.declaration ? contentKeyOf(member.declaration) : lasting;
    const stamp = key && this.stampOf(bound);
    let description = key && descriptions.get(key);
    if (!description || description.stamp !== stamp) {
      description = { stamp: stamp ?? '', synopsis: memberSynopsis(reflector, bound) };
      if (key && stamp) descriptions.set(key, description);
    }
    const kept = description;
    return { synopsis: kept.synopsis, view: () => (kept.view ??= memberView(reflector, bound)) };
  }

  private stampOf({ member: { host }, through, receiver }: BoundMember): string | undefined {
    const byHost = this.stamps.get(through) ?? new Map<ReflectedClass, string | undefined>();
    this.stamps.set(through, byHost);
    if (!byHost.has(host)) {
      const lineage = [...(this.analysis.types.reflector.findClass(through.name) ?? host).lineage];
      const importsTypes = lineage.some(({ declaration }) => declaration.doc?.includes('import-type'));
      const classes = lineage.map((ancestor) => {
        const { declaration } = ancestor;
        // The buffer's class is new after each keystroke, but all that it does to any one member is bind names and templates.
        const isOnlyBinding =
          declaration.path === this.analysis.document.path && (ancestor === host || !host.lineage.has(ancestor));
        const { name, doc = '', traitDocs = [], scope, traitRules } = declaration;
        return isOnlyBinding && !traitRules
          ? [name, doc, ...traitDocs, ...scope.imports.class].join()
          : identityOf(declaration);
      });
      byHost.set(
        host,
        importsTypes ? undefined : [printType(receiver), printType(through), host.name, ...classes].join(' '),
      );
    }
    return byHost.get(host);
  }
}
