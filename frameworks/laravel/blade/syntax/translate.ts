// Writes the PHP that a Blade template means. Markup is left out, so this template is one `if` around one `echo`:
//
//     @if ($post->isLive) <h1>{{ $post->title }}</h1> @endif
import { lowerAscii, type PhpWriter } from '../../../../daemon/api/index.js';
import { CALLS } from '../generated-calls.js';
import { DIRECTIVES } from './directives.js';
import { Output } from './output.js';
import { mendingOf } from './php-text.js';
import { scan } from './scanner.js';
import type { DirectiveTag, PhpTag, TypeComment } from './tags.js';
import { ComponentWriter } from './write-component.js';

export function translateBlade(source: string, php: PhpWriter, { repairs }: { readonly repairs: boolean }): void {
  const tags = scan(source);
  const out = new Output(php, repairs);
  const components = new ComponentWriter(out);
  const names = new Set(tags.flatMap((tag) => (tag.kind === 'directive' ? lowerAscii(tag.name) : [])));
  for (const tag of tags) {
    switch (tag.kind) {
      case 'echo':
        out.echo(tag, 'echo ', ';\n');
        break;
      case 'php':
        if (tag.isUnclosed) writeUnclosedPhp(tag, out);
        else writePhp(tag, out);
        break;
      case 'type-comment':
        writeTypeComment(tag, php);
        break;
      case 'directive':
        writeDirective(tag, out, names);
        break;
      case 'component':
        components.write(tag);
        break;
      case 'wire':
        out.wire(tag);
        php.generate(';\n');
    }
  }
  out.blocks.closeAll();
}

/** It may open a brace that a later tag closes, so only a string that is left open is mended. */
function writePhp(tag: PhpTag, out: Output): void {
  const { php } = out;
  const code = out.text(tag.code);
  const { length, closers } = out.repairs && !code.includes('<<<') ? mendingOf(code) : { length: 0, closers: '' };
  php.generate(tag.isEcho ? 'echo ' : '', tag.start);
  if (/^['"]/.test(closers)) out.expression({ start: tag.code.start, end: tag.code.start + length });
  else php.copy(tag.code.start, tag.code.end);
  // PHP's closing tag ends a statement.
  php.generate(/[;:{]\s*$/.test(code) && !/\/\/|#/.test(code) ? '\n' : '\n;\n', tag.end);
}

/** The word may also be text, as in an address. So only what starts as code does is read, and only as a guess. */
function writeUnclosedPhp(tag: PhpTag, out: Output): void {
  if (!/^\s+(?:\$|use |if ?\(|foreach ?\(|[\w\\]+(?:::|\())/.test(out.text(tag.code))) return;
  out.php.guess(() => out.expression(tag.code));
  out.php.generate('\n;\n', tag.end);
}

function writeTypeComment({ start, end }: TypeComment, php: PhpWriter): void {
  php.generate('/** ', start);
  php.guess(() => php.copy(start, end));
  php.generate(' */;\n');
}

function writeDirective(tag: DirectiveTag, out: Output, namesInFile: ReadonlySet<string>): void {
  const builtIn = DIRECTIVES.get(lowerAscii(tag.name));
  if (!builtIn) out.php.guess(() => writeCustomDirective(tag, out, namesInFile));
  else if (tag.code || builtIn.takes !== 'arguments') builtIn.write(tag, out);
}

/** `@role('admin') … @endrole` is taken for a condition, as `Blade::if()` makes it, with `@elserole` and `@unlessrole`. */
function writeCustomDirective(tag: DirectiveTag, out: Output, namesInFile: ReadonlySet<string>): void {
  const { blocks } = out;
  const name = lowerAscii(tag.name);
  const [, prefix, stem = ''] = /^(end|else|unless)_?(.+)/.exec(name) ?? [];
  const hasOpener = namesInFile.has(stem) || namesInFile.has(`unless${stem}`);
  const hasEnd = namesInFile.has(`end${name}`) || (prefix === 'unless' && namesInFile.has(`end${stem}`));
  if (prefix === 'end' && hasOpener) return blocks.close('if', tag, true);
  if (prefix === 'else' && hasOpener && blocks.branch('if', tag, { isCustom: true }))
    return out.directive(tag, `elseif (\\${CALLS.output}(…)):`);
  if (hasEnd) {
    out.directive(tag, `if (\\${CALLS.output}(…)):`);
    return blocks.open('if', tag, true);
  }
  blocks.mayBeInCustomCondition = true;
  if (tag.code) out.directive(tag, `\\${CALLS.output}(…);`);
}
