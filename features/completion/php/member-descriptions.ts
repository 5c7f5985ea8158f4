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
  readonly synopsis: string;
  view?: SymbolView;
}

/** By declaration or tag, which stay the same objects while their file is unchanged. */
type Descriptions = WeakMap<object, Description>;

/**
 * By a stamp, which is equal for as long as the receiver's type and its classes are. A model takes about four stamps and
 * 150 kB, for the thousand members that it has with its query builder.
 */
const descriptionsByStamp = new LRUCache<string, Descriptions>({ max: 160, memoMethod: () => new WeakMap() });
const selfContained = new WeakMap<object, boolean>();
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

/** A type such as `Other::KIND_*` depends on a class outside the hierarchy. */
function isSelfContained(declaration: { readonly doc?: string }): boolean {
  let answer = selfContained.get(declaration);
  if (answer === undefined) selfContained.set(declaration, (answer = !/@[\w-]+[^\n$]*::/.test(declaration.doc ?? '')));
  return answer;
}

/** Describes the members of one request. A class can have hundreds, so what is still true is kept between requests. */
export class MemberDescriptions {
  private readonly tables = new Map<Type, Map<ReflectedClass, Descriptions | undefined>>();

  constructor(private readonly analysis: Analysis) {}

  of(bound: BoundMember): { readonly synopsis: string; view(): SymbolView } {
    const { reflector } = this.analysis.types;
    const key = this.keyOf(bound);
    const table = key && this.tableOf(bound);
    const known = key && table?.get(key);
    const description = known ?? { synopsis: memberSynopsis(reflector, bound) };
    if (key && !known) table?.set(key, description);
    return { synopsis: description.synopsis, view: () => (description.view ??= memberView(reflector, bound)) };
  }

  /** Undefined for a member whose description cannot be kept. */
  private keyOf({ member }: BoundMember): object | undefined {
    if (member.tag) return member.tag;
    if (member.declaration?.name !== member.name || !isSelfContained(member.declaration)) return undefined;
    const isInBuffer = member.owner === member.host && member.path === this.analysis.document.path;
    return isInBuffer && member.kind === 'method' ? contentKeyOf(member.declaration) : member.declaration;
  }

  private tableOf(bound: BoundMember): Descriptions | undefined {
    const { member, through } = bound;
    let byHost = this.tables.get(through);
    if (!byHost) this.tables.set(through, (byHost = new Map<ReflectedClass, Descriptions | undefined>()));
    if (!byHost.has(member.host)) {
      const stamp = this.stampOf(bound);
      byHost.set(member.host, stamp === undefined ? undefined : descriptionsByStamp.memo(stamp));
    }
    return byHost.get(member.host);
  }

  private stampOf({ member: { host }, through, receiver }: BoundMember): string | undefined {
    const lineage = [...(this.analysis.types.reflector.findClass(through.name) ?? host).lineage];
    if (lineage.some(({ declaration }) => declaration.doc?.includes('import-type'))) return undefined;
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
    return [printType(receiver), printType(through), host.name, ...classes].join(' ');
  }
}
