// Class names that the docblock's own grammar does not know as such:
//
//     @ORM\ManyToOne(targetEntity="App\Entity\Bed")     @dataProvider App\Tests\Beds::all
import { commentAt, nameScopeAt } from '../../../../php/syntax/lookup.js';
import { qualify, resolveName } from '../../../../php/syntax/names.js';
import { IDENTIFIER } from '../../../../php/text/identifiers.js';
import { hitsInPhp, type PhpHit } from '../../doubts/word-hits.js';
import { changeOf } from '../name-changes.js';
import { followFullName, isDeclared, isQualified } from './full-names.js';
import type { PhpSearch } from './php-strings.js';
import { BEFORE_RELATED_ENTITY, isGlobal, judgeShortName, surroundingsOf } from './short-names.js';
import { nameAround, UNESCAPED } from '../../../symbols/written-name.js';

const QUOTED_NAME = new RegExp(`(?<=['"])${IDENTIFIER}(?=['"])`, 'g');
const HAS_RELATIONS = /target(?:Entity|Document)|repositoryClass/;

export function judgeInDocblock(search: PhpSearch, hit: PhpHit): void {
  const { file } = search.analysis.document;
  const written = nameAround(search.source, hit, UNESCAPED);
  const tag = /@[\w\\-]+[^@]*$/.exec(search.source.slice(commentAt(file, hit.start)?.start, hit.start))?.[0];
  if (!written || tag === undefined) return;
  if (isQualified(search, written)) {
    const inScope = resolveName(nameScopeAt(file, hit.start), 'class', written.name);
    const isRelative = !written.isAbsolute && inScope !== written.name && isDeclared(search, inScope);
    if (!isRelative) followFullName(search, written);
    return;
  }
  const { before, after } = surroundingsOf(search, written);
  const isArgument = /^@[\w\\]+\(/.test(tag) && before.endsWith('"') && !BEFORE_RELATED_ENTITY.test(before);
  if (isArgument) judgeShortName(search, written, (change) => isGlobal(change) && after.startsWith('"'));
}

/** Doctrine reads `targetEntity: 'Bed'` against the entity's namespace, so it breaks when either class moves. */
export function followRelatedEntities(search: PhpSearch): void {
  const { changes, findings, source, path } = search;
  const { file } = search.analysis.document;
  if (!HAS_RELATIONS.test(source)) return;
  for (const hit of hitsInPhp(file, QUOTED_NAME)) {
    const written = nameAround(source, hit, UNESCAPED);
    if (!written || !BEFORE_RELATED_ENTITY.test(surroundingsOf(search, written).before)) continue;
    const { namespace } = nameScopeAt(file, hit.start);
    const related = qualify(namespace, written.name);
    if (!isDeclared(search, related)) continue;
    const to = changeOf(search, related)?.to ?? related;
    const newNamespace = changes.namespaces.get(path)?.to ?? namespace;
    const needsEscapes = hit.region === 'string' && source[hit.start - 1] === '"';
    const isUnchanged = to === qualify(newNamespace, written.name);
    // An edit that changes nothing keeps the other rules from doubting the place.
    findings.follow(written, isUnchanged ? written.name : needsEscapes ? to.replaceAll('\\', '\\\\') : to);
  }
}
