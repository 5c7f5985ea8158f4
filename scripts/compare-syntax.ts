// Usage: node dist/scripts/compare-syntax.js FOLDER…
// Lists the PHP files on which our parser and that of the installed PHP disagree. PHP only tokenises them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { phpFilesIn } from '../bench/corpus.js';
import { parse } from '../php/syntax/parser.js';
import { bytesOfBuffer, toText } from '../php/text/bytes.js';
import { LineMap } from '../php/text/line-map.js';

const JUDGE = `
  $verdicts = [];
  foreach (json_decode(stream_get_contents(STDIN)) as $path) {
    try {
      @token_get_all(file_get_contents($path), TOKEN_PARSE);
      $verdicts[] = null;
    } catch (CompileError $error) {
      $verdicts[] = "line {$error->getLine()}: {$error->getMessage()}";
    }
  }
  echo json_encode(['phpVersion' => PHP_VERSION_ID, 'verdicts' => $verdicts], JSON_INVALID_UTF8_SUBSTITUTE);`;

function ourVerdict(path: string, phpVersion: number): string | null {
  const { source, errors } = parse(bytesOfBuffer(readFileSync(path)), { phpVersion });
  const [error] = errors;
  return error ? `line ${new LineMap(source).positionAt(error.start).line + 1}: ${toText(error.message)}` : null;
}

const folders = process.argv.slice(2);
if (folders.length === 0) {
  console.error('Usage: compare-syntax FOLDER…');
  process.exit(2);
}
const paths = folders.flatMap(phpFilesIn);
const answer = execFileSync('php', ['-d', 'memory_limit=-1', '-r', JUDGE], {
  input: JSON.stringify(paths),
  maxBuffer: Infinity,
});
const { phpVersion, verdicts } = JSON.parse(answer.toString()) as { phpVersion: number; verdicts: (string | null)[] };
let disagreements = 0;
paths.forEach((path, index) => {
  const ours = ourVerdict(path, phpVersion);
  if ((ours === null) === (verdicts[index] === null)) return;
  disagreements++;
  console.log(`${path}\n  PHP:  ${verdicts[index] ?? 'valid'}\n  ours: ${ours ?? 'valid'}`);
});
console.log(`${paths.length} files, ${disagreements} disagreements`);
process.exitCode = disagreements === 0 ? 0 : 1;
