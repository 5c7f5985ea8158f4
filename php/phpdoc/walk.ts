import type { DocParameter, DocTag, DocTemplate, DocType } from './ast.js';

type Types = readonly (DocType | undefined)[];

function typesOfSignature(templates: readonly DocTemplate[], parameters: readonly DocParameter[]): Types {
  return [
    ...templates.flatMap((template) => [template.bound, template.default]),
    ...parameters.map(({ type }) => type),
  ];
}

function childrenOf(type: DocType): Types {
  switch (type.kind) {
    case 'name':
      return type.arguments;
    case 'literal':
      return [];
    case 'constant':
      return [type.class];
    case 'union':
    case 'intersection':
      return type.types;
    case 'nullable':
    case 'arrayOf':
      return [type.type];
    case 'offset':
      return [type.type, type.offset];
    case 'shape':
      return [
        ...type.items.flatMap((item) => [typeof item.key === 'object' ? item.key : undefined, item.type]),
        ...(type.rest ?? []),
      ];
    case 'callable':
      return [type.base, ...typesOfSignature(type.templates, type.parameters), type.returns];
    case 'conditional':
      return [typeof type.subject === 'string' ? undefined : type.subject, type.target, type.then, type.else];
  }
}

function typesOfTag(tag: DocTag): Types {
  switch (tag.kind) {
    case 'other':
      return [];
    case 'template':
      return typesOfSignature([tag.template], []);
    case 'method':
      return [tag.returns, ...typesOfSignature(tag.templates, tag.parameters)];
    case 'import-type':
      return [tag.from];
    case 'reference':
      return [tag.class];
    default:
      return [tag.type];
  }
}

/** Every type in a tag, at any depth. */
export function docTypesIn(tag: DocTag): DocType[] {
  const types: DocType[] = [];
  const visit = (type: DocType | undefined): void => {
    if (type === undefined) return;
    types.push(type);
    childrenOf(type).forEach(visit);
  };
  typesOfTag(tag).forEach(visit);
  return types;
}
