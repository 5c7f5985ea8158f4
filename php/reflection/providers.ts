import { type CellGraph } from '../derived/cells.js';
import type { ClassType, Signature, Type } from '../types/type.js';
import type { BoundMember, MemberKind, ProvidedMember, ReflectedMethod } from './member.js';
import { type ReflectedClass } from './reflected-class.js';
import type { ForwardedCall, GeneratedClass, MemberProvider, Reflector } from './reflector.js';

/** Questions to providers, one inside another. A provider that asks about ever new classes is stopped here. */
const MAX_OPEN_QUESTIONS = 12;

type Hook = 'mixins' | 'signature' | MemberKind;

/** Asks all providers. A provider that comes back with the question that it is answering gets no answer. */
export class MemberProviders {
  private readonly open: { readonly hook: Hook; readonly subject: object; readonly cell: unknown }[] = [];

  constructor(
    private readonly providers: readonly MemberProvider[],
    private readonly graph: CellGraph,
    private readonly reflector: Reflector,
  ) {}

  /** Its callers keep the answer in a cell, which ends cycles. */
  membersOf(reflected: ReflectedClass): ProvidedMember[] {
    return this.providers.flatMap((provider) => [...(provider.membersOf?.(reflected, this.reflector) ?? [])]);
  }

  /** Likewise. */
  aliasedClass(name: string): string | undefined {
    return this.first((provider) => provider.aliasedClass?.(name, this.reflector));
  }

  generatedClass(name: string): GeneratedClass | undefined {
    return this.first((provider) => provider.generatedClass?.(name, this.reflector));
  }

  docblockType(name: string, args: readonly Type[]): Type | undefined {
    return this.first((provider) => provider.docblockType?.(name, args, this.reflector));
  }

  refusesCall(type: ClassType, method: string): boolean {
    return this.providers.some((provider) => provider.refusesCall?.(type, method, this.reflector));
  }

  forwardedCall(method: BoundMember<ReflectedMethod>): ForwardedCall | undefined {
    return this.first((provider) => provider.forwardedCall?.(method, this.reflector));
  }

  membersThrough(type: ClassType, reflected: ReflectedClass, kind: MemberKind, name?: string): ProvidedMember[] {
    const ask = (provider: MemberProvider): ProvidedMember[] => [
      ...(provider.membersThrough?.(type, reflected, kind, this.reflector, name) ?? []),
    ];
    return this.unlessOpen(kind, reflected, () => this.providers.flatMap(ask)) ?? [];
  }

  mixinsOf(type: ClassType, reflected: ReflectedClass): ClassType[] {
    const ask = (provider: MemberProvider): ClassType[] => [
      ...(provider.mixinsOf?.(type, reflected, this.reflector) ?? []),
    ];
    return this.unlessOpen('mixins', reflected, () => this.providers.flatMap(ask)) ?? [];
  }

  signatureOf(method: BoundMember<ReflectedMethod>, declared: Signature): Signature {
    const { member } = method;
    const ask = (): Signature | undefined =>
      this.first((provider) => provider.signatureOf?.(method, declared, this.reflector));
    return this.unlessOpen('signature', member.declaration ?? member, ask) ?? declared;
  }

  private first<Answer>(ask: (provider: MemberProvider) => Answer | undefined): Answer | undefined {
    for (const provider of this.providers) {
      const answer = ask(provider);
      if (answer) return answer;
    }
    return undefined;
  }

  /** Only questions within one cell count: a cycle through several cells is ended by those. */
  private unlessOpen<Answer>(hook: Hook, subject: object, ask: () => Answer): Answer | undefined {
    const cell = this.graph.current?.cell;
    let count = 0;
    for (const question of this.open) {
      if (question.cell !== cell) continue;
      if ((question.hook === hook && question.subject === subject) || ++count === MAX_OPEN_QUESTIONS) return undefined;
    }
    this.open.push({ hook, subject, cell });
    try {
      return ask();
    } finally {
      this.open.pop();
    }
  }
}
