import { basename, relative } from 'node:path';
import { statOf } from '../../../index-store/files/stamp.js';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import { toText, type ByteString } from '../../../php/text/bytes.js';
import { analyseFile, mainClassOf } from '../../navigation/named-class.js';
import { Refusal, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { useStatement } from '../code/importer.js';
import { GENERATED_INDENT } from '../code/layout.js';
import type { FilePrototype } from '../code/prototypes.js';
import { copiedSignature } from '../code/signatures.js';
import { fullName } from '../names.js';
import { textOnDisk } from '../notices.js';

export interface NewFile extends ChangeSet {
  readonly content: ByteString;
}

export function hasContent(path: string): boolean {
  return textOnDisk(path).trim() !== '';
}

/** The class that the autoload rules expect there, else a global one named after the file. */
function prototypeAt({ analyser }: CodeTools, path: string): FilePrototype {
  const { project } = analyser();
  if (!path.endsWith('.php')) throw new Refusal(`"${path}" is not the path of a PHP file`);
  const expected = project.composer.certainClassForPath(project.canonicalPath(path));
  const fqn = fullName('class', expected === undefined ? basename(path, '.php') : toText(expected));
  return { namespace: namespaceOf(fqn), name: shortName(fqn) };
}

/** It replaces any file that is there, so ask first. */
function newFile(tools: CodeTools, path: string, code: string): NewFile {
  const { indentation } = tools.style();
  const content = code.replace(new RegExp(`^(?:${GENERATED_INDENT})+`, 'gm'), (spaces) =>
    indentation.repeat(spaces.length / GENERATED_INDENT.length),
  ) as ByteString;
  const base = statOf(path) ? (textOnDisk(path) as ByteString) : undefined;
  return {
    title: `Create ${relative(tools.analyser().project.root, path)}`,
    changes: [{ kind: 'create', path, content, base }],
    content,
  };
}

export function planNewClass(tools: CodeTools, path: string, variant: string): NewFile {
  return newFile(tools, path, tools.generator().file(prototypeAt(tools, path), variant));
}

/** An interface with the public methods of the class in `sourcePath`. */
export function planInterface(tools: CodeTools, sourcePath: string, path: string): NewFile {
  const analysis = analyseFile(tools.analyser(), sourcePath);
  const source = mainClassOf(tools.analyser(), analysis);
  if (!source) throw new Refusal(`The file "${sourcePath}" declares no class`);
  const prototype = prototypeAt(tools, path);
  const empty = tools.generator().file(prototype, 'interface') as ByteString;
  const spelling = new FileWriter(tools, tools.analyser().ofBuffer(empty, path)).spellingAt(empty.length);
  const methods = analysis.types.reflector.members
    .all(source, 'method')
    .filter(
      ({ declaration, visibility, name }) =>
        declaration && visibility === 'public' && !/^__(?:con|de)struct$/i.test(name),
    )
    .map((method) => copiedSignature(method, spelling, null));
  return newFile(
    tools,
    path,
    tools
      .generator()
      .file({ ...prototype, methods, useStatements: spelling.importer.imports().map(useStatement) }, 'interface'),
  );
}
