import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../cli/arguments.js';
import { scanCommandLine } from '../../cli/command-line.cjs';
import { findCommand } from '../../cli/invocation.js';

const command = {
  name: 'try',
  positionals: { path: { required: true }, more: { multiple: true } },
  options: {
    php: { type: 'string' },
    limit: { type: 'integer', short: 'l', default: 10 },
    'dry-run': { type: 'boolean' },
    'no-loop': { type: 'boolean' },
    transform: { type: 'string', short: 't', multiple: true },
  },
  formats: true,
};
const parse = (line) => parseArguments(command, line.split(' ').filter(Boolean));

describe('arguments', () => {
  it.each([
    ['a', { path: 'a', more: [], limit: 10, 'dry-run': false, transform: [], php: undefined }],
    ['a --php 8.10 -l 3 --no-loop', { php: '8.10', limit: 3, 'no-loop': true }],
    ['-t x a --transform=y b', { transform: ['x', 'y'], path: 'a', more: ['b'] }],
    ['--php=1 --php=2 a', { php: '2' }],
    ['--dry-run - 1.10 -1', { 'dry-run': true, path: '-', more: ['1.10', '-1'] }],
    ['--dry-run false', { 'dry-run': true, path: 'false' }],
    ['a "x" --php="y"', { more: ['"x"'], php: '"y"' }],
    ['-- --php', { path: '--php' }],
  ])('reads %s', (line, input) => expect(parse(line)).toMatchObject(input));

  it.each([
    ['', 'Missing argument <path>'],
    ['a --colour', 'colour'],
    ['a --php', 'php'],
    ['a -l 1.5', '--limit must be an integer'],
    ['a --format=xml', 'one of indented, json, fieldvalue'],
  ])('refuses %j', (line, message) => expect(() => parse(line)).toThrow(message));

  it('takes global options from anywhere before --', () => {
    expect(scanCommandLine(['-d', 'a', 'try', '-nvv', '--config-extra={"a":"b=c"}', '-t', '--', '-q'])).toEqual({
      workingDir: 'a',
      configExtra: '{"a":"b=c"}',
      noInteraction: true,
      verbosity: 2,
      rest: ['try', '-t', '--', '-q'],
    });
  });
});

describe('command names', () => {
  const names = ['config:dump', 'config:set', 'daemon', 'daemon:start', 'daemon:stop', 'index:build'];
  const commands = names.map((name) => ({ name }));

  it.each([
    ['c:d', 'config:dump'],
    ['dae', 'daemon'],
    ['ind', 'index:build'],
  ])('finds %s', (typed, name) => expect(findCommand(typed, commands).name).toBe(name));

  it.each([
    ['daemon:st', 'ambiguous: daemon:start, daemon:stop'],
    ['config:dunp', 'Did you mean "config:dump"?'],
  ])('refuses %s', (typed, message) => expect(() => findCommand(typed, commands)).toThrow(message));
});
