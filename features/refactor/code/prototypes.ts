// Descriptions of code to generate. Every string is bytes.

export interface ParameterPrototype {
  readonly name: string;
  readonly type?: string;
  readonly byReference?: boolean;
  readonly isVariadic?: boolean;
  readonly defaultValue?: string;
}

export interface MethodPrototype {
  readonly name: string;
  /** Empty for a function. */
  readonly visibility: string;
  readonly isStatic?: boolean;
  readonly byReference?: boolean;
  readonly parameters: readonly ParameterPrototype[];
  readonly returnType?: string;
  readonly docTags?: readonly string[];
  /** Its lines. Without any, it is only a signature. */
  readonly body?: readonly string[];
}

export interface PropertyPrototype {
  readonly name: string;
  readonly visibility: string;
  readonly type?: string;
  readonly docType?: string;
  readonly defaultValue?: string;
}

export interface ConstantPrototype {
  readonly name: string;
  readonly visibility: string;
  readonly value: string;
}

export interface FilePrototype {
  readonly namespace: string;
  readonly name: string;
  readonly useStatements?: readonly string[];
  readonly methods?: readonly MethodPrototype[];
}

export function docblockText(tags: readonly string[]): string {
  return ['/**', ...tags.map((tag) => ` * ${tag}`), ' */'].join('\n');
}
