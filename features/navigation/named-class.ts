import { statOf } from '../../index-store/files/stamp.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analyser, Analysis } from '../analyser.js';

export interface NamedClass {
  /** The full name, as bytes. */
  readonly name: string;
  readonly class: ReflectedClass | undefined;
  readonly analysis: Analysis;
}

/** The class that a file is about: the one that Composer expects there, else its first. */
export function mainClassOf({ project }: Analyser, { document, types }: Analysis): ReflectedClass | undefined {
  const expected = project.composer.classForPath(document.path);
  const classes = document.declarations.classes
    .filter(({ aliasOf }) => aliasOf === undefined)
    .map((one) => types.reflector.reflect(one));
  return classes.find(({ name }) => name === expected) ?? classes.find(({ isAnonymous }) => !isAnonymous);
}

export function analyseFile(analyser: Analyser, path: string): Analysis {
  const { project } = analyser;
  const analysis = analyser.ofFile(project.view(), project.canonicalPath(path));
  if (!analysis) throw new UserError(`Cannot read the file "${path}"`);
  return analysis;
}

/** What a user means by a full name or a path. `path` is that same text made absolute. */
export function namedClass(analyser: Analyser, given: string, path: string): NamedClass {
  if (!/[./*]/.test(given) && !statOf(path)?.isFile()) {
    const analysis = analyser.ofBuffer(toBytes(''));
    const name = toBytes(given.replace(/^\\/, ''));
    const reflected = analysis.types.reflector.findClass(name);
    return { name: reflected?.name ?? name, class: reflected, analysis };
  }
  const analysis = analyseFile(analyser, path);
  const reflected = mainClassOf(analyser, analysis);
  if (!reflected) throw new UserError(`The file "${path}" declares no class`);
  return { name: reflected.name, class: reflected, analysis };
}
