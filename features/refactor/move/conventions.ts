// What frameworks work out from a class's name, so that the name is written nowhere:
//
//     class Cart extends Model {}     has the table `carts`, the factory CartFactory and the policy CartPolicy
import pluralize from 'pluralize';
import type { ProjectView } from '../../../index-store/project-view.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { ClassLike } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import { lowerAscii, toText, type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { editOf, insertion, replacement, type Doubt, type TextEdit } from '../change-set.js';
import { classesOf } from '../code/classes.js';
import { Layout } from '../code/layout.js';
import { doubtsIn } from '../doubts/doubt.js';
import { changeKey, namespacesUpFrom, type NameChange, type NameChanges } from './name-changes.js';
import { snakeCase } from '../../../php/text/letter-case.js';

const MODEL_BASE = /^Illuminate\\(?:Database\\Eloquent\\(?:Model|Relations\\\w*Pivot)|Foundation\\Auth\\User)$/;
/** Eloquent, Laravel's test case and Livewire call a trait's `bootSoftDeletes()` and the like. */
const TRAIT_HOOK = /^(?:boot(?:ed)?|initialize|setUp|tearDown|mount|(?:de)?hydrate|updat(?:ing|ed)|render(?:ing|ed))$/;
/** A relation that is given only the other class, so that its keys come from this one's name. */
const RELATION_WITH_DEFAULT_KEYS = /->(?:hasOne|hasMany|belongsToMany)\(\s*[^,()]+\)/g;
const DOCTRINE_ENTITY = /(?:@|#\[|,)\s*(?:[\w\\]+\\)?Entity\b/;
const DOCTRINE_TABLE = /Table\s*\(\s*(?:['"]|[^]*?\bname\s*[=:])/;

interface ConventionDoubt {
  /** By default, the `class` keyword. */
  readonly range?: Range;
  readonly reason: string;
  readonly fix?: TextEdit;
}

interface RenamedClass {
  readonly analysis: Analysis;
  readonly node: ClassLike;
  readonly reflected: ReflectedClass;
  readonly change: NameChange;
}

/** `analysis` is of the file that declares the class. */
export function conventionDoubts(analysis: Analysis, change: NameChange, changes: NameChanges): Doubt[] {
  const { document, types } = analysis;
  const node = classesOf(analysis).find((declared) => declared.node.fqn === change.from)?.node;
  const reflected = node && types.reflector.classOfNode(node, document);
  if (!node?.name || !reflected) return [];
  const renamed = { analysis, node, reflected, change };
  const keepsShortName = shortName(change.from) === shortName(change.to);
  const found = [
    ...(keepsShortName ? [] : [...traitHooks(renamed), ...eloquentNames(renamed), ...doctrineTable(renamed)]),
    ...modelCompanions(renamed, changes),
    ...livewireView(renamed),
  ];
  const start = lowerAscii(document.file.source).lastIndexOf(node.classKind, node.name.start - node.classKind.length);
  const keyword = { start, end: start + node.classKind.length };
  const file = { path: document.path, source: document.file.source, isPhp: true };
  return found.flatMap(({ range = keyword, reason, fix }) =>
    doubtsIn(file, [{ start: range.start, end: range.end, reason }]).map((doubt) => ({
      ...doubt,
      fix: fix && editOf(document, [fix]),
    })),
  );
}

function traitHooks({ node, change }: RenamedClass): ConventionDoubt[] {
  const old = shortName(change.from);
  return node.members.flatMap((member) => {
    if (node.classKind !== 'trait' || member.kind !== 'Method' || !member.name.name.endsWith(old)) return [];
    const hook = member.name.name.slice(0, -old.length);
    const fix = replacement(member.name, hook + shortName(change.to));
    return TRAIT_HOOK.test(hook)
      ? { range: member.name, reason: "frameworks find this method by the trait's name", fix }
      : [];
  });
}

/** Also where the framework is not installed. */
function isModel(reflected: ReflectedClass): boolean {
  const parents = [reflected, ...reflected.supertypes].map(({ declaration }) => declaration.parent ?? '');
  return parents.some((parent) => MODEL_BASE.test(parent));
}

/** The class, and those of its parents and traits that are not Laravel's. */
function ownLineage(reflected: ReflectedClass): ReflectedClass[] {
  return [...new Set([reflected, ...reflected.lineage, ...reflected.traits])].filter(
    ({ name }) => !name.startsWith('Illuminate\\'),
  );
}

function eloquentNames({ analysis, node, reflected, change }: RenamedClass): ConventionDoubt[] {
  if (!isModel(reflected) || reflected.declaration.isAbstract) return [];
  const { file } = analysis.document;
  const singular = snakeCase(shortName(change.from));
  const keys = [...textOf(file, node).matchAll(RELATION_WITH_DEFAULT_KEYS)].map(({ 0: call, index }) => ({
    range: { start: node.start + index + 2, end: node.start + index + call.indexOf('(') },
    reason: `Eloquent takes the key ${toText(singular)}_id from the class's name`,
    fix: call.startsWith('->has') ? insertion(node.start + index + call.length - 1, `, '${singular}_id'`) : undefined,
  }));
  const namesTable = ownLineage(reflected).some(
    ({ declaration: { properties, methods, attributes } }) =>
      properties.some(({ name }) => name === 'table') ||
      methods.some(({ name }) => name === 'getTable') ||
      attributes?.some((name) => shortName(name) === 'Table'),
  );
  if (namesTable) return keys;
  const table = reflected.isA('Illuminate\\Database\\Eloquent\\Relations\\Pivot') ? singular : pluralize(singular);
  const layout = new Layout(file);
  const lastTraitUse = node.members.findLast(({ kind }) => kind === 'TraitUse');
  const line = `${layout.eol}${layout.indentAt(node.start)}${layout.indent}protected $table = '${table}';`;
  const fix = lastTraitUse
    ? insertion(lastTraitUse.end, layout.eol + line)
    : insertion(node.bodyRange.start + 1, line + layout.eol);
  return [{ reason: `Eloquent takes the table ${toText(table)} from the class's name`, fix }, ...keys];
}

function doctrineTable({ analysis, node, reflected }: RenamedClass): ConventionDoubt[] {
  const { source } = analysis.document.file;
  const header = source.slice(Math.min(node.doc?.start ?? node.start, node.start), node.name?.start);
  const sharesTable = reflected.supertypes.some(({ declaration }) =>
    /InheritanceType/.test(`${declaration.doc} ${declaration.attributes?.join()}`),
  );
  if (!DOCTRINE_ENTITY.test(header) || DOCTRINE_TABLE.test(header) || !source.includes('Doctrine')) return [];
  const derived = sharesTable ? "the entity's table or discriminator" : "the entity's table";
  return [{ reason: `Doctrine takes ${derived} from the class's name` }];
}

function livewireView({ reflected }: RenamedClass): ConventionDoubt[] {
  const isComponent = [reflected, ...reflected.supertypes].some(
    ({ declaration }) => declaration.parent === 'Livewire\\Component',
  );
  if (!isComponent || reflected.declaration.isAbstract || declares(reflected, /^render$/)) return [];
  return [{ reason: "Livewire finds the component's view by the class's name" }];
}

function factoryNames(model: string): string[] {
  return [`Database\\Factories\\${model.replace(/^[^\\]+\\(?:Models\\)?/, '')}Factory`];
}

function policyNames(model: string): string[] {
  const beside = namespacesUpFrom(namespaceOf(model)).map(
    (namespace) => `${namespace}\\Policies\\${shortName(model)}Policy`,
  );
  return [
    ...beside,
    ...['\\Policies\\', '\\Models\\Policies\\'].map((folder) => `${model.replace('\\Models\\', folder)}Policy`),
  ];
}

const COMPANIONS = [
  { suffix: 'Factory', namesFor: factoryNames, declaredBy: /^(?:newFactory|factory|UseFactory)$/ },
  { suffix: 'Policy', namesFor: policyNames, declaredBy: /^UsePolicy$/ },
];

/** A model and its factory or policy that find each other by name now, and would not afterwards. */
function modelCompanions({ analysis, reflected, change }: RenamedClass, { symbols }: NameChanges): ConventionDoubt[] {
  const { view, types } = analysis;
  const newName = (name: string): string => symbols.get(changeKey('class', name))?.to ?? name;
  return COMPANIONS.flatMap(({ suffix, namesFor, declaredBy }) => {
    const isCompanion = change.from.endsWith(suffix) && !isModel(reflected);
    const models = isCompanion
      ? classesNamed(view, shortName(change.from).slice(0, -suffix.length)).flatMap(
          (name) => types.reflector.findClass(name) ?? [],
        )
      : [reflected];
    return models.filter(isModel).flatMap((model) => {
      const companion = namesFor(model.name).find((name) => view.findClass(name));
      if (companion === undefined || (isCompanion && companion !== change.from) || declares(model, declaredBy))
        return [];
      if (namesFor(newName(model.name)).includes(newName(companion))) return [];
      return { reason: `Laravel finds ${toText(companion)} by the name of ${toText(model.name)}` };
    });
  });
}

function classesNamed(view: ProjectView, short: string): string[] {
  if (short === '') return [];
  return [...view.namesByShortPrefix('class', short)].map(({ fqn }) => fqn).filter((fqn) => shortName(fqn) === short);
}

/** Whether the model has a member or an attribute of such a name. */
function declares(model: ReflectedClass, pattern: RegExp): boolean {
  return ownLineage(model).some(({ declaration: { methods, properties, attributes = [] } }) =>
    [...[...methods, ...properties].map(({ name }) => name), ...attributes.map(shortName)].some((name) =>
      pattern.test(name),
    ),
  );
}
