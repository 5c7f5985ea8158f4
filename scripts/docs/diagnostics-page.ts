import type { Container } from '../../daemon/wiring/container/container.js';
import { diagnosticProviderTag } from '../../daemon/wiring/extensions/diagnostics-extension.js';
import { runExample } from '../../features/diagnostics/examples.js';
import type { DiagnosticProvider } from '../../features/diagnostics/provider.js';
import { code, fenced } from './markdown.js';

async function section(provider: DiagnosticProvider): Promise<string[]> {
  const fixer = provider.fix?.transform ?? provider.fix?.action;
  const page = fixer === 'class_new' ? 'actions' : 'refactorings';
  const fix = fixer
    ? ` Fixed by [${code(fixer)}](${page}.md#${fixer})${provider.fix?.isSafe ? ', and by `check --fix`' : ''}.`
    : '';
  const lines = [`## ${provider.code}`, `${provider.summary} Severity: ${provider.severity}.${fix}`];
  for (const example of provider.examples) {
    const { source, diagnostics } = await runExample(provider, example);
    const lineOf = (offset: number): number => Buffer.from(source).subarray(0, offset).toString().split('\n').length;
    lines.push(
      `**${diagnostics.length > 0 ? 'Reported' : 'Fine'}: ${example.title}**${example.phpVersion ? ` (PHP ${example.phpVersion})` : ''}${example.isStrict ? ' (`--level=strict`)' : ''}`,
      fenced(source, 'php'),
      ...(diagnostics.length > 0
        ? [
            fenced(
              diagnostics
                .map(({ start, severity, message }) => `line ${lineOf(start)}, ${severity}: ${message}`)
                .join('\n'),
            ),
          ]
        : []),
    );
  }
  return lines;
}

export async function diagnosticsPage(container: Container): Promise<string[]> {
  const lines = [
    '# Diagnostics',
    'Each example is a test, shown with its real output. [Checking](checking.md) says how to run and silence them.',
  ];
  for (const provider of container.tagged(diagnosticProviderTag).toSorted((a, b) => (a.code < b.code ? -1 : 1)))
    lines.push(...(await section(provider)));
  return lines;
}
