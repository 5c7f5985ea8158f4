// What Laravel works out from a class's name, so that the name is written nowhere:
//
//     class Cart extends Model {}     has the table `carts`, the factory CartFactory and the policy CartPolicy
import type { Analysis, ClassNameDoubt, ReflectedClass, RenamedClass } from '../../../daemon/api/index.js';
import { insertion, Layout, namespaceOf, replacement, shortName, toText } from '../../../daemon/api/index.js';
import { plural, snake } from '../names.js';

const MODEL_BASE = /^Illuminate\\(?:Database\\Eloquent\\(?:Model|Relations\\\w*Pivot)|Foundation\\Auth\\User)$/;
/** Eloquent, Laravel's test case and Livewire call a trait's `bootSoftDeletes()` and the like. */
const TRAIT_HOOK = /^(?:boot(?:ed)?|initialize|setUp|tearDown|mount|(?:de)?hydrate|updat(?:ing|ed)|render(?:ing|ed))$/;
/** A relation that is given only the other class, so that its keys come from this one's name. */
const RELATION_WITH_DEFAULT_KEYS = /->(?:hasOne|hasMany|belongsToMany)\(\s*[^,()]+\)/g;

export function laravelClassDoubts(renamed: RenamedClass): ClassNameDoubt[] {
  const keepsShortName = shortName(renamed.reflected.name) === shortName(renamed.to);
  return [
    ...(keepsShortName ? [] : [...traitHooks(renamed), ...eloquentNames(renamed)]),
    ...modelCompanions(renamed),
    ...livewireView(renamed),
  ];
}

function traitHooks({ node, reflected, to }: RenamedClass): ClassNameDoubt[] {
  const old = shortName(reflected.name);
  return node.members.flatMap((member) => {
    if (node.classKind !== 'trait' || member.kind !== 'Method' || !member.name.name.endsWith(old)) return [];
    const hook = member.name.name.slice(0, -old.length);
    const fix = replacement(member.name, hook + shortName(to));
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

function eloquentNames({ analysis, node, reflected }: RenamedClass): ClassNameDoubt[] {
  if (!isModel(reflected) || reflected.declaration.isAbstract) return [];
  const { file } = analysis.document;
  const singular = snake(shortName(reflected.name));
  const keys = [...file.source.slice(node.start, node.end).matchAll(RELATION_WITH_DEFAULT_KEYS)].map(
    ({ 0: call, index }) => ({
      range: { start: node.start + index + 2, end: node.start + index + call.indexOf('(') },
      reason: `Eloquent takes the key ${toText(singular)}_id from the class's name`,
      fix: call.startsWith('->has') ? insertion(node.start + index + call.length - 1, `, '${singular}_id'`) : undefined,
    }),
  );
  const namesTable = ownLineage(reflected).some(
    ({ declaration: { properties, methods, attributes } }) =>
      properties.some(({ name }) => name === 'table') ||
      methods.some(({ name }) => name === 'getTable') ||
      attributes?.some((name) => shortName(name) === 'Table'),
  );
  if (namesTable) return keys;
  const table = reflected.isA('Illuminate\\Database\\Eloquent\\Relations\\Pivot') ? singular : plural(singular);
  const layout = new Layout(file);
  const lastTraitUse = node.members.findLast(({ kind }) => kind === 'TraitUse');
  const line = `${layout.eol}${layout.indentAt(node.start)}${layout.indent}protected $table = '${table}';`;
  const fix = lastTraitUse
    ? insertion(lastTraitUse.end, layout.eol + line)
    : insertion(node.bodyRange.start + 1, line + layout.eol);
  return [{ reason: `Eloquent takes the table ${toText(table)} from the class's name`, fix }, ...keys];
}

function livewireView({ reflected }: RenamedClass): ClassNameDoubt[] {
  const isComponent = [reflected, ...reflected.supertypes].some(
    ({ declaration }) => declaration.parent === 'Livewire\\Component',
  );
  if (!isComponent || reflected.declaration.isAbstract || declares(reflected, /^render$/)) return [];
  return [{ reason: "Livewire finds the component's view by the class's name" }];
}

function factoryNames(model: string): string[] {
  return [`Database\\Factories\\${model.replace(/^[^\\]+\\(?:Models\\)?/, '')}Factory`];
}

function namespacesUpFrom(namespace: string): string[] {
  return namespace === '' ? [] : [namespace, ...namespacesUpFrom(namespaceOf(namespace))];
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
function modelCompanions({ analysis, reflected, newNameOf }: RenamedClass): ClassNameDoubt[] {
  const { view, types } = analysis;
  return COMPANIONS.flatMap(({ suffix, namesFor, declaredBy }) => {
    const isCompanion = reflected.name.endsWith(suffix) && !isModel(reflected);
    const models = isCompanion
      ? classesNamed(view, shortName(reflected.name).slice(0, -suffix.length)).flatMap(
          (name) => types.reflector.findClass(name) ?? [],
        )
      : [reflected];
    return models.filter(isModel).flatMap((model) => {
      const companion = namesFor(model.name).find((name) => view.findClass(name));
      if (companion === undefined || (isCompanion && companion !== reflected.name) || declares(model, declaredBy))
        return [];
      if (namesFor(newNameOf(model.name)).includes(newNameOf(companion))) return [];
      return { reason: `Laravel finds ${toText(companion)} by the name of ${toText(model.name)}` };
    });
  });
}

function classesNamed(view: Analysis['view'], short: string): string[] {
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
