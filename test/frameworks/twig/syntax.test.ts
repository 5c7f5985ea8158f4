import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { translateTwig } from '../../../frameworks/twig/syntax/translate.js';
import { parse } from '../../../php/syntax/parser.js';
import { PhpWriter } from '../../../php/syntax/templates/php-writer.js';
import { describeSymfony, sharedSymfonyApp } from '../../support/symfony.js';

function translated(source) {
  const php = new PhpWriter(source);
  translateTwig(source, php);
  return php;
}

const faultsOf = (source) => translated(source).problems.map(({ message }) => message);

const WORDS =
  `a b.c b?.c 1 2.5 'x' "y#{a}" true ( ) [ ] { } , : ? ?: ?? . .. ... | upper default( range( ~ + - * ** // % == <=> <
  and or not in is defined odd same as matches starts with has some b-and => =`.split(/\s+/);
const TAGS =
  `if elseif else endif for endfor set endset block endblock macro endmacro include embed endembed with endwith
  apply endapply import from use types extends trans endtrans verbatim endverbatim props other`.split(/\s+/);

const code = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 7 }).map((words) => words.join(' '));

describe('reading Twig', () => {
  it.each([
    ['{{ a.b', ['Expected "}}"']],
    ['{{ a. }}{{ b }}', ['Expected a name']],
    ["{{ f('a) }}\n{{ g('b') }}", ['Expected the closing quote']],
    ['{% if a %}{% for b in c %}{% endif %}', ['"for" is not closed by "endfor"']],
    ['{% endblock %}', ['There is no open "block"']],
    ['{% block a %}{% endblock b %}', ['This ends the block "a", not "b"']],
    ['{% if a %}{% else %}{% elseif b %}{% endif %}', ['"elseif" does not belong here']],
    ['{# open', ['The comment is not closed']],
  ])('reports %j', (source, faults) => expect(faultsOf(source)).toEqual(faults));

  it('writes whole PHP for any text', () => {
    const piece = fc.oneof(
      code.map((text) => `{{ ${text} }}`),
      fc.tuple(fc.constantFrom(...TAGS), code).map(([tag, text]) => `{% ${tag} ${text} %}`),
      fc.constantFrom(...TAGS).map((tag) => `{% ${tag} %}`),
      fc.constantFrom(
        '{{',
        '{%',
        '{#',
        '#}',
        '%}',
        "'",
        '"',
        '\n',
        '{# @var a B #}',
        '{% for a, b in c if d %}',
        '{% macro m(a = 1) %}',
      ),
    );
    const isWhole = (pieces) => void expect(parse(translated(pieces.join('')).php).errors).toEqual([]);
    fc.assert(fc.property(fc.array(piece, { maxLength: 12 }), isWhole), { seed: 17, numRuns: 3000 });
  });

  it.each(['(', '[', '-', 'not ', 'a.b(', 'a ? ', '"#{', 'a => '])('ends where %j nests without end', (opening) => {
    expect(faultsOf(`{{ ${opening.repeat(20_000)} }}`)).toHaveLength(1);
  });
});

describeSymfony(
  'Twig as the judge',
  (version) => {
    const app = sharedSymfonyApp(version);

    it('accepts no expression that we report', () => {
      const sources = fc.sample(code, { seed: 17, numRuns: 20_000 }).map((text) => `{{ ${text} }}`);
      app.write({ 'sources.json': JSON.stringify(sources) });
      const accepted = JSON.parse(
        app.php(String.raw`$twig = new Twig\Environment(new Twig\Loader\ArrayLoader());
          echo json_encode(array_values(array_filter(json_decode(file_get_contents('sources.json')), function ($code) use ($twig) {
              try { return (bool) $twig->parse($twig->tokenize(new Twig\Source($code, 'a'))); } catch (Throwable) { return false; }
          })));`),
      );
      expect(accepted.length).toBeGreaterThan(1000);
      expect(accepted.filter((source) => faultsOf(source).length > 0)).toEqual([]);
    });
  },
  ['newest'],
);
