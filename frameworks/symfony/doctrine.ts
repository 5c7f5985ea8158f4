import type {
  CallTypeProvider,
  ClassType,
  MemberProvider,
  ProvidedMember,
  ReflectedClass,
  Reflector,
  Type,
} from '../../daemon/api/index.js';
import {
  argumentOf,
  attributesOf,
  calledName,
  classNodeOf,
  classType,
  INT,
  listOf,
  literalOf,
  literalText,
  lowerAscii,
  methodNodeOf,
  MIXED,
  nullable,
  QUALIFIED_WORD,
  resolveName,
  walk,
} from '../../daemon/api/index.js';
import { argumentType, byWords, extendsClass, namedInstance, returning, signatureTaking } from '../classes.js';

const REPOSITORY_IN_ANNOTATION = new RegExp(
  String.raw`repositoryClass\s*=\s*(?:"\\?([^"]+)"|(${QUALIFIED_WORD})::class)`,
);
const REPOSITORY = 'Doctrine\\ORM\\EntityRepository';
/** DoctrineBundle's, which some versions of it declare only as they run. */
const SERVICE_REPOSITORY = 'Doctrine\\Bundle\\DoctrineBundle\\Repository\\ServiceEntityRepository';

const RESULTS = byWords<(entity: Type) => Type>({ 'find findOneBy': nullable, 'findAll findBy': listOf });

function isRepository(reflected: ReflectedClass | undefined): reflected is ReflectedClass {
  return extendsClass(reflected, REPOSITORY) || extendsClass(reflected, SERVICE_REPOSITORY);
}

/** From `#[ORM\Entity(repositoryClass: …)]`, or the annotation. */
function repositoryOf(reflector: Reflector, entity: ReflectedClass): ReflectedClass | undefined {
  const { doc = '', scope, attributes } = entity.declaration;
  const [attribute] = attributes?.length ? attributesOf(classNodeOf(reflector, entity)?.node, /Mapping\\Entity$/) : [];
  const [, quoted, constant] = REPOSITORY_IN_ANNOTATION.exec(doc) ?? [];
  const name =
    literalText(literalOf(argumentOf(attribute, 0, 'repositoryClass'))) ??
    quoted ??
    (constant && resolveName(scope, 'class', constant));
  return name ? reflector.findClass(name) : undefined;
}

/** By its type argument or `@extends`, by what its constructor passes on, or by the namesake entity that names it. */
function entityOf(reflector: Reflector, type: ClassType): ClassType | undefined {
  const repository = reflector.findClass(type.name);
  if (!isRepository(repository)) return undefined;
  const given = [type.args[0], reflector.asAncestor(type, REPOSITORY)?.args[0]].find((one) => one?.kind === 'class');
  if (given || repository.name.startsWith('Doctrine\\')) return given;
  let passed: string | undefined;
  const constructor = reflector.members.find(repository, 'method', '__construct');
  const written = constructor?.owner.name.startsWith('Doctrine\\') ? undefined : methodNodeOf(reflector, constructor);
  if (written) {
    walk(written.node, (node) => {
      const isPassing =
        (node.kind === 'StaticCall' || node.kind === 'MethodCall') &&
        /^(?:__construct|getclassmetadata)$/.test(calledName(node));
      if (isPassing) passed ??= node.arguments.items.map(({ value }) => literalText(literalOf(value))).find(Boolean);
    });
  }
  const namesake = reflector.findClass(
    passed ?? repository.name.replace('\\Repository\\', '\\Entity\\').replace(/Repository$/, ''),
  );
  return namesake && (passed || repositoryOf(reflector, namesake) === repository)
    ? classType(namesake.name)
    : undefined;
}

export const doctrineCalls: CallTypeProvider = {
  isTracked: true,
  returnType(call, reflector) {
    if (call.name !== 'getRepository' || !call.callee?.method?.member.owner.name.startsWith('Doctrine\\'))
      return undefined;
    const entity = namedInstance(argumentType(call, 0));
    const reflected = entity && reflector.findClass(entity.name);
    const repository = reflected && repositoryOf(reflector, reflected);
    return (
      entity &&
      repository &&
      classType(repository.name, entityOf(reflector, classType(repository.name)) ? [] : [entity])
    );
  },
};

export const doctrineMembers: MemberProvider = {
  isTracked: true,
  signatureOf({ member, through }, declared, reflector) {
    const result = member.owner.name.startsWith('Doctrine\\') ? RESULTS.get(lowerAscii(member.name)) : undefined;
    const entity = result && entityOf(reflector, through);
    return entity && returning(declared, result(entity));
  },

  /** `findOneByEmail()` and its kin. */
  membersThrough(type, reflected, kind, reflector) {
    const entity = kind === 'method' && isRepository(reflected) ? entityOf(reflector, type) : undefined;
    if (!entity) return [];
    return reflector.listMembers(entity, 'property').flatMap(({ member }): ProvidedMember[] => {
      const field = member.name.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());
      const location = { path: member.path, offset: member.offset };
      return Object.entries({ findBy: listOf(entity), findOneBy: nullable(entity), countBy: INT }).map(
        ([prefix, returns]) => ({
          kind: 'method',
          name: prefix + field,
          signature: signatureTaking({ [member.name]: MIXED }, returns),
          location,
        }),
      );
    });
  },
};
