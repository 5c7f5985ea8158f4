// The types that Doctrine's own docblocks cannot give: repositories, their finders, query results and associations.
import type {
  AnalysedCall,
  CallTypeProvider,
  MemberProvider,
  ProvidedMember,
  ReflectedProperty,
  Reflector,
  Type,
} from '../../daemon/api/index.js';
import {
  alternatives,
  ARRAY_KEY,
  classType,
  INT,
  listOf,
  literalOf,
  literalText,
  lowerAscii,
  mapAlternatives,
  MIXED,
  nullable,
} from '../../daemon/api/index.js';
import { argumentType, byWords, namedInstance, returning, signatureTaking } from '../classes.js';
import { FINDERS } from './conventions/finders.js';
import { fieldOf, fieldsOf, hasDoctrine } from './mapping/entities.js';
import { mayHaveMarks } from './mapping/in-code.js';
import type { MappedField } from './mapping/mapping.js';
import { paginatorType, RESULT_METHODS, resultType } from './queries/results.js';
import { entityOf, isRepository, REPOSITORY, repositoryOf } from './repositories.js';

const COLLECTION = 'Doctrine\\Common\\Collections\\Collection';
const PAGINATOR = 'Doctrine\\ORM\\Tools\\Pagination\\Paginator';
const COLLECTION_CLASS = /^Doctrine\\(?:Common\\Collections\\(?:Array|Readable)?|ORM\\Persistent)Collection$/;

const FINDER_RESULTS = byWords<(entity: Type) => Type>({
  'find findOneBy': nullable,
  'findAll findBy': listOf,
  countBy: () => INT,
});

export const doctrineCalls: CallTypeProvider = {
  isTracked: true,
  isAskedAboutNew: true,

  returnType(call, reflector) {
    const { node, callee } = call;
    if (!callee?.method?.member.owner.name.startsWith('Doctrine\\')) return undefined;
    if (node.kind === 'New')
      return node.class.kind === 'Name' && node.class.resolved === PAGINATOR
        ? paginatorType(call, PAGINATOR, reflector)
        : undefined;
    if (call.name === 'getRepository')
      return repositoryFor(reflector, namedInstance(argumentType(call, 0))?.name ?? writtenClass(call));
    const isOnQuery = /^Doctrine\\ORM\\(?:Abstract)?Query$/.test(callee.method.member.owner.name);
    const result = isOnQuery ? RESULT_METHODS.get(lowerAscii(callee.method.member.name)) : undefined;
    return result && resultType(call, result, reflector);
  },

  propertyType(object, name, found, reflector) {
    if (!found || !mayBeAssociation(found.member, reflector)) return undefined;
    const entity = reflector.findClass(object.name);
    const mapped = entity && fieldOf(reflector, entity, name)?.mapped;
    return mapped && associationType(reflector, mapped, reflector.memberTypes.writtenType(found));
  },

  /** In a form, `['class' => User::class, 'query_builder' => fn (EntityRepository $users) => …]`. */
  closureContext(_call, { argument, keys }, reflector) {
    if (keys.length !== 1 || keys[0] !== 'query_builder' || argument.value.kind !== 'ArrayLiteral') return undefined;
    const option = argument.value.items.find(({ key }) => literalOf(key) === 'class');
    const entity = literalText(literalOf(option?.value));
    if (entity === undefined || !hasDoctrine(reflector)) return undefined;
    return { parameters: [repositoryFor(reflector, entity) ?? classType(REPOSITORY, [classType(entity)])] };
  },
};

/** As in `getRepository('App\Entity\Post')`. */
function writtenClass({ arguments: [first] }: AnalysedCall): string | undefined {
  return literalText(literalOf(first?.value))?.replace(/^\\/, '');
}

function repositoryFor(reflector: Reflector, entityName: string | undefined): Type | undefined {
  const entity = entityName === undefined ? undefined : reflector.findClass(entityName);
  const repository = entity && repositoryOf(reflector, entity);
  if (!repository) return undefined;
  const isOnlyForIt = entityOf(reflector, classType(repository.name))?.name === entity.name;
  return classType(repository.name, isOnlyForIt ? [] : [classType(entity.name)]);
}

/** This is asked about every property that is read, so it looks at nothing but the declaration if it can. */
function mayBeAssociation({ declaration, owner, path }: ReflectedProperty, reflector: Reflector): boolean {
  if (!declaration || declaration.isStatic) return false;
  if (declaration.type !== undefined && !/Collection|iterable/.test(declaration.type)) return false;
  if (mayHaveMarks(declaration)) return true;
  // It may be mapped in XML.
  return owner.declaration.extension === undefined && !reflector.isLibrary(path) && hasDoctrine(reflector);
}

/** Undefined if the declared type says as much. */
function associationType(
  reflector: Reflector,
  { kind, target, isIndexed }: MappedField,
  declared: Type,
): Type | undefined {
  const reflected = target === undefined ? undefined : reflector.findClass(target);
  if (!reflected) return undefined;
  const item = classType(reflected.name);
  if (kind !== 'toMany' && declared.kind !== 'mixed') return undefined;
  if (kind !== 'toMany') return kind === 'toOne' ? nullable(item) : item;
  const collectionOf = (name: string): Type => classType(name, [isIndexed ? ARRAY_KEY : INT, item]);
  if (declared.kind === 'mixed') return collectionOf(COLLECTION);
  if (!alternatives(declared).some(isBareCollection)) return undefined;
  return mapAlternatives(declared, (type) => {
    if (!isBareCollection(type)) return type;
    return type.kind === 'iterable'
      ? { ...type, value: item }
      : collectionOf(type.kind === 'class' ? type.name : COLLECTION);
  });
}

function isBareCollection(type: Type): boolean {
  if (type.kind === 'iterable') return type.value.kind === 'mixed';
  return type.kind === 'class' && COLLECTION_CLASS.test(type.name) && (type.args.at(-1)?.kind ?? 'mixed') === 'mixed';
}

export const doctrineMembers: MemberProvider = {
  isTracked: true,

  signatureOf({ member, through }, declared, reflector) {
    const result = member.owner.name.startsWith('Doctrine\\') ? FINDER_RESULTS.get(lowerAscii(member.name)) : undefined;
    const entity = result && entityOf(reflector, through);
    return entity && returning(declared, result(entity));
  },

  /** `findOneByEmail()` and its kin. */
  membersThrough(type, reflected, kind, reflector) {
    const entity = kind === 'method' && isRepository(reflected) ? entityOf(reflector, type) : undefined;
    const entityClass = entity && reflector.findClass(entity.name);
    if (!entityClass) return [];
    const mapped = fieldsOf(reflector, entityClass).map(({ member }) => member);
    // Where no mapping is found, any property may be a field.
    const properties = mapped.length > 0 ? mapped : reflector.members.all(entityClass, 'property');
    return properties.flatMap(({ name, path, offset }) =>
      FINDERS.map(({ prefix, spelling }): ProvidedMember => {
        const signature = signatureTaking({ [name]: MIXED }, FINDER_RESULTS.get(lowerAscii(prefix))?.(entity) ?? MIXED);
        // `findByTitle($title, $orderBy, $limit, $offset)`.
        const more = { name: 'options', type: MIXED, optional: true, variadic: true, byRef: false };
        return {
          kind: 'method',
          name: spelling.wordFor(name) ?? name,
          signature: { ...signature, parameters: [...signature.parameters, more] },
          location: { path, offset },
        };
      }),
    );
  },
};
