// Collections and paginators carry their keys and items as type arguments. Before Laravel 9 no docblock says so.
import type { ClassType, ReflectedClass, Reflector, Type } from '../../daemon/api/index.js';
import { alternatives, ARRAY_KEY, classType, entriesOf, MIXED } from '../../daemon/api/index.js';
import { extendsClass, subclassIn, subclassWith } from '../classes.js';
import type { Models } from './models.js';
import { COLLECTION, LAZY_COLLECTION, MODEL, MODEL_COLLECTION } from './names.js';

export function isPaginator(reflected: ReflectedClass | undefined): boolean {
  return (
    extendsClass(reflected, 'Illuminate\\Pagination\\AbstractPaginator') ||
    extendsClass(reflected, 'Illuminate\\Pagination\\AbstractCursorPaginator')
  );
}

export function isCollection(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, COLLECTION) || extendsClass(reflected, LAZY_COLLECTION);
}

export function collectionOf(key: Type, item: Type): ClassType {
  return classType(COLLECTION, [key, item.kind === 'never' ? MIXED : item]);
}

/** What one collection or paginator holds. */
export class Contents {
  readonly key: Type;
  readonly item: Type;

  constructor(
    readonly reflector: Reflector,
    readonly self: ClassType,
  ) {
    const { key, value } = entriesOf(self, reflector);
    this.key = key.kind === 'mixed' ? ARRAY_KEY : key;
    this.item = value;
  }

  /** Of the same class. */
  like(key: Type, item: Type): ClassType {
    const { reflector, self } = this;
    const reflected = reflector.findClass(self.name);
    const base = [MODEL_COLLECTION, COLLECTION, LAZY_COLLECTION].find((name) => extendsClass(reflected, name));
    return subclassWith(reflector, self.name, base ?? self.name, [key, item.kind === 'never' ? MIXED : item]);
  }

  /** Likewise, but a collection of models stays one only while it holds models. */
  holding(key: Type, item: Type): ClassType {
    const { reflector, self } = this;
    const isModel = (type: Type): boolean => type.kind !== 'mixed' && subclassIn(reflector, type, MODEL) !== undefined;
    const leavesModels =
      extendsClass(reflector.findClass(self.name), MODEL_COLLECTION) && !alternatives(item).every(isModel);
    return leavesModels ? collectionOf(key, item) : this.like(key, item);
  }
}

/** A paginator passes calls on to the collection of its page. */
export function pageOf(models: Models, paginator: ClassType, reflector: Reflector): ClassType {
  const { key, item } = new Contents(reflector, paginator);
  const model = item.kind === 'class' && key.kind === 'int' ? models.in(reflector, item) : undefined;
  return model?.collection(item) ?? collectionOf(key, item);
}
