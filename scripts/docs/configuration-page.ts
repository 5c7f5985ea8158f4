import { INERT_SETTINGS } from '../../daemon/config/inert-settings.js';
import type { Container } from '../../daemon/wiring/container/container.js';
import { schemaKey } from '../../daemon/wiring/core-services.js';
import { code, fieldRow, table } from './markdown.js';

const INTRODUCTION = `# Configuration

Settings have flat, dotted keys: \`{"indexer.stub_paths": ["stubs"]}\`. \`phpactor config:dump\` shows those in effect,
and \`phpactor config:set KEY JSON\` changes one. An edit counts from the next request, with no restart.

## Sources

A later source wins.

1. \`phpactor.json\`, then \`phpactor.yml\`, in \`%config%\`.
2. \`.phpactor.json\`, then \`.phpactor.yml\`, in the project root, if the project is trusted.
3. \`--config-extra=JSON\`.
4. An LSP client's \`initializationOptions\`.

Between files, maps merge key by key and a list replaces the earlier one. The last two replace whole values,
and any given value replaces the whole default. Files may be UTF-8 or UTF-16, with or without a BOM.

An unknown key is ignored, with a warning from every command but \`rpc\`. A file that does not parse, or a value of
the wrong type, fails the request with a message that names it; \`config:set\` and \`config:trust\` still work.

## Trust

A project's config files are not read until you trust the project, since settings can name programs to run.
\`phpactor config:trust\` and the \`trust\` action record the decision in \`%data%/trust.json\`. It holds for exactly
that root, and not for folders below it. A non-empty \`PHPACTOR_UNCONDITIONAL_TRUST\` trusts every project.

## Path tokens

Settings that are paths may use these. A relative path starts from the project root.

| Token | Value |
| --- | --- |
| \`%project_root%\` | The project root |
| \`%project_config%\` | \`.phpactor\` in the root |
| \`%project_id%\` | The root's name and a hash of its path |
| \`%config%\` | \`$XDG_CONFIG_HOME/phpactor\`, or \`~/.config/phpactor\` |
| \`%data%\` | \`$XDG_DATA_HOME/phpactor\`, or \`~/.local/share/phpactor\` |
| \`%cache%\` | \`$XDG_CACHE_HOME/phpactord\`, or \`~/.cache/phpactord\`; Phpactor's own cache is left alone |
| \`%application_root%\` | The folder of this package |
| \`%composer_bin_dir%\` | Composer's \`bin-dir\`, usually \`vendor/bin\` |

## Settings`;

export function configurationPage(container: Container): string[] {
  const { types } = container.get(schemaKey);
  const rows = [...types].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, type]) => fieldRow(name, type));
  const inert = [...INERT_SETTINGS].filter((name) => !types.has(name)).sort();
  return [
    INTRODUCTION,
    table(['Key', 'Type', 'Default', 'Meaning'], rows),
    '## Settings with no effect',
    "These keys of Phpactor's are accepted without a warning, so that its config files work unchanged. `config:dump` says which of them you have set.",
    `${inert.map(code).join(', ')}.`,
  ];
}
