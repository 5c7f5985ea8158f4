import type { z } from 'zod';
import type { Container } from '../../daemon/wiring/container/container.js';
import { actionTag } from '../../daemon/wiring/tags.js';
import type { Action } from '../../rpc-actions/action.js';
import { code, fenced, fieldRow, table } from './markdown.js';

const INTRODUCTION = `# Actions

\`phpactor rpc\` reads one request from stdin and prints one reply. The same actions are methods on the
[daemon's socket](daemon.md).

\`\`\`sh
echo '{"action": "echo", "parameters": {"message": "Hello"}}' | phpactor rpc
\`\`\`

Offsets are 0-based bytes, and a range excludes its end. A relative path starts from the caller's folder.
\`source\` need not be UTF-8: its bytes are counted as they were sent.

A failed action is an \`error\` reply with exit code 0, and stderr stays empty. Only input that is not JSON,
lacks \`action\` or has a key besides \`action\` and \`parameters\` exits with 255 and a message on stderr.

## Replies

A reply is \`{"version": "1.0.0", "action": …, "parameters": …}\`.

| \`action\` | \`parameters\` | What the editor does |
| --- | --- | --- |
| \`return\` | \`value\` | Gives the value to its caller |
| \`return_choice\` | \`choices\`: \`[{name, value}]\` | Has the user pick one, and gives its value |
| \`echo\` | \`message\` | Shows a line |
| \`error\` | \`message\`, \`details\` | Shows the failure. \`details\` is a stack trace if the fault is ours |
| \`information\` | \`information\` | Shows a longer text |
| \`collection\` | \`actions\`: \`[{name, parameters}]\` | Handles each reply in turn |
| \`open_file\` | \`path\`, \`offset\`, \`force_reload\`, \`target\` | Goes to that place |
| \`close_file\` | \`path\` | Closes the buffer |
| \`file_references\` | \`file_references\`: \`[{file, references}]\` | Lists places, each \`{start, end, line, line_no, col_no}\` |
| \`update_file_source\` | \`path\`, \`source\`, \`edits\` | Applies whole-line edits to the buffer, each to the result of the last |
| \`replace_file_source\` | \`path\`, \`source\` | Replaces the buffer's text |
| \`input_callback\` | \`inputs\`: \`[{name, type, parameters}]\`, \`callback\` | Asks, puts each answer in \`callback.parameters[name]\`, and sends \`callback\` |

An input's \`type\` is \`text\`, \`choice\`, \`list\` or \`confirm\`. A script that sends the answers at once is not asked.
Only a caller that sends \`"on_doubt": "ask"\` gets the type \`doubts\`: see [doubts](editors.md#doubts).

In the examples the project is at \`/project\`, and replies may leave out keys and the ends of strings.`;

export function actionsPage(container: Container): string[] {
  const actions = container.tagged(actionTag).sort((a, b) => (a.name < b.name ? -1 : 1));
  return [INTRODUCTION, ...actions.flatMap(section)];
}

function section({ name, description, parameters, example }: Action): string[] {
  const rows = Object.entries<z.ZodType>(parameters.shape).map(([parameter, type]) => fieldRow(parameter, type));
  const files = Object.entries(example.files ?? {});
  const request = JSON.stringify({ action: name, parameters: example.parameters });
  return [
    `## ${code(name)}`,
    description,
    table(['Parameter', 'Type', 'Default', 'Meaning'], rows),
    ...files.flatMap(([path, text]) => [`With ${code(path)}:`, fenced(text, path.endsWith('.php') ? 'php' : 'text')]),
    fenced(`→ ${request}\n← ${JSON.stringify(example.reply)}`),
  ];
}
