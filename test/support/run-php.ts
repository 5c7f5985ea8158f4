import { spawnSync } from 'node:child_process';

/** All that PHP prints for a program, warnings too, without the line numbers that an edit shifts. */
export function outputOf(source, cwd) {
  const { stdout, stderr } = spawnSync('php', ['-n', '-d', 'display_errors=1'], {
    input: source,
    cwd,
    encoding: 'utf8',
  });
  return (stdout + stderr).replace(/ in \S+( input code)?( on line |:)\d+/g, '');
}
