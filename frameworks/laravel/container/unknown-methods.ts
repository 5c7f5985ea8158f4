// Decides when a call that reaches `__call` certainly throws, as `Raft::query()->oderBy('seats')` does.
// A macro may be registered in ways that cannot be followed, so a name that the project has anywhere else is let pass.
import type { ClassType, Reflector } from '../../../daemon/api/index.js';
import { isIdentifier, nearNames, WORD_END, WORD_START } from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { BUILDER, illuminate, isFrameworks, MODEL, QUERY_BUILDER, RELATION } from '../names.js';
import { isQuery, type Queries } from '../queries.js';
import type { Packages } from './packages.js';

/** The `__call` of each of these takes only what we know of. */
const UNDERSTOOD = new Set([MODEL, BUILDER, QUERY_BUILDER, RELATION, illuminate('Support/Traits/Macroable')]);

/** A name that more files than this may have is no slip. The index names a few in every thousand that do not have it. */
const MAX_FILES = 150;

export class UnknownMethods {
  constructor(
    private readonly queries: Queries,
    private readonly packages: Packages,
  ) {}

  refuses(type: ClassType, name: string, reflector: Reflector): boolean {
    const reflected = reflector.findClass(type.name);
    const handler = reflected && reflector.members.find(reflected, 'method', '__call');
    if (!reflected || !handler || !UNDERSTOOD.has(handler.owner.name) || !isIdentifier(name)) return false;
    const isEloquent = extendsClass(reflected, MODEL) || isQuery(reflected);
    if (isEloquent ? !this.#knowsModel(type, name, reflector) : !isFrameworks(handler.host)) return false;
    if (isNamedElsewhere(name, reflector)) return false;
    if (this.packages.areAllInstalled(reflector)) return true;
    const known = reflector.listMembers(type, 'method').map(({ member }) => member.name);
    return nearNames(name, known).length > 0;
  }

  #knowsModel(type: ClassType, name: string, reflector: Reflector): boolean {
    if (/^(?:where|through|macro$)/i.test(name)) return false;
    if (type.name === QUERY_BUILDER) return true;
    const subject = this.queries.subjectOf(reflector, type);
    if (subject?.item.kind !== 'class' || !subject.model.reflected.isFullyKnown) return false;
    const { model } = subject;
    const builder = reflector.findClass(model.builder().name);
    const passesOn = builder && reflector.members.find(builder, 'method', '__call')?.owner.name === BUILDER;
    const changesLookUp = ['hasnamedscope', 'newbasequerybuilder', 'newquery'].some((own) => model.methods.has(own));
    return Boolean(passesOn && builder.isFullyKnown) && !changesLookUp;
  }
}

/** As a scope, a string, a declaration or a tag. Another call of it proves nothing. */
function isNamedElsewhere(name: string, reflector: Reflector): boolean {
  const paths = new Set([name, `scope${name}`].flatMap((word) => reflector.filesMentioning(word)));
  const mention = new RegExp(`(?<!->|::|\\$)${WORD_START}(?:scope)?${name}${WORD_END}`, 'i');
  return (
    paths.size > MAX_FILES || [...paths].some((path) => mention.test(reflector.declaringFile(path)?.file.source ?? ''))
  );
}
