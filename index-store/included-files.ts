// The files that a script loads with `require` and `include`, where it spells their paths out.
import { dirname, isAbsolute, join } from 'node:path';
import { withoutParentheses } from '../php/inference/expression-key.js';
import { spelledPath } from '../php/inference/outside/spelled-paths.js';
import type { Expression, SourceFile } from '../php/syntax/ast.js';
import { walk } from '../php/syntax/walk.js';
import { canonicalPath } from './files/paths.js';
import { statOf } from './files/stamp.js';

/** Includes are followed until this many files have been read. Each is parsed, unless it has no such word. */
const MAX_FILES = 24;
const INCLUDE_WORD = /\b(?:require|include)(?:_once)?\b/i;

const operandsByFile = new WeakMap<SourceFile, Expression[]>();

interface Files {
  readonly root: string;
  parsedFile(path: string): SourceFile | undefined;
}

/** For one request. */
export class IncludedFiles {
  private readonly direct = new Map<string, readonly string[]>();
  private readonly reached = new Map<string, ReadonlySet<string>>();

  constructor(private readonly files: Files) {}

  reachedFrom(path: string): ReadonlySet<string> {
    const known = this.reached.get(path);
    if (known) return known;
    const reached = new Set(path === '' ? [] : [path]);
    let readCount = 0;
    for (const including of reached) {
      if (readCount++ === MAX_FILES) break;
      for (const included of this.includedBy(including)) reached.add(included);
    }
    this.reached.set(path, reached);
    return reached;
  }

  private includedBy(path: string): readonly string[] {
    let included = this.direct.get(path);
    if (!included) {
      const file = this.files.parsedFile(path);
      included = (file ? includeOperands(file) : []).flatMap((operand) => this.fileNamedBy(operand, path) ?? []);
      this.direct.set(path, included);
    }
    return included;
  }

  /** A path that starts with a constant, as in `ABSPATH . 'lib/a.php'`, is tried from the file's folder and the root. */
  private fileNamedBy(operand: Expression, from: string): string | undefined {
    const { root } = this.files;
    const whole = spelledPath(operand, from);
    const ending =
      whole ?? (operand.kind === 'Binary' && operand.operator === '.' ? spelledPath(operand.right, from) : undefined);
    if (ending === undefined) return undefined;
    const candidates =
      whole !== undefined && isAbsolute(whole) ? [join(whole)] : [join(dirname(from), ending), join(root, ending)];
    const found = candidates.find((candidate) => statOf(candidate)?.isFile());
    return found && canonicalPath(root, found);
  }
}

function includeOperands(file: SourceFile): Expression[] {
  let operands = operandsByFile.get(file);
  if (!operands) {
    const found: Expression[] = (operands = []);
    if (INCLUDE_WORD.test(file.source)) {
      walk(file, (node) => {
        if (node.kind === 'Include') found.push(withoutParentheses(node.operand));
        // What a method loads may never be loaded, and a long buffer's bodies need not be parsed for this.
        return node.kind !== 'ClassLike';
      });
    }
    operandsByFile.set(file, operands);
  }
  return operands;
}
