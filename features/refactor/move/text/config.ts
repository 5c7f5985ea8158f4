// Old names in YAML, NEON, JSON, XML and INI files:
//
//     App\Courier: ~     "class": "App\\Courier"     <service class="App\Courier"/>
import { basename } from 'node:path';
import { lineAround, type Hit } from '../../doubts/word-hits.js';
import type { FileSearch } from '../findings.js';
import { doubtLeftNamespace, judgeRelativeName, followFullName, isQualified } from './full-names.js';
import { isGlobal, judgeShortName } from './short-names.js';
import { ESCAPED, nameAround, UNESCAPED, type Escaping } from '../../../symbols/written-name.js';

const STARTS_VALUE = /(?:^\s*-?|[:=,[>])\s*['"]?@?$/;
const ENDS_VALUE = /^['"]?\s*(?:$|[,\]}<#/>]|\w+=)/;
/** A setting whose value is for people to read. */
const BEFORE_CAPTION = /\b(?:label|title|description|summary|text|message|caption)['"]?\s*[:=]\s*['"]?$/i;

function escapingAt(path: string, before: string): Escaping {
  if (/\.xml(?:\.dist)?$/.test(path)) return UNESCAPED;
  const isInDoubleQuotes = before.replace(/\\./g, '').split('"').length % 2 === 0;
  return isInDoubleQuotes && !path.endsWith('.ini') ? ESCAPED : UNESCAPED;
}

export function judgeInConfig(search: FileSearch, hit: Hit): void {
  const { path, source } = search;
  const written = nameAround(source, hit, escapingAt(path, lineAround(source, hit).before));
  if (!written || hit.region === 'comment') return;
  const isKey = hit.region === 'config-key';
  if (isQualified(search, written)) {
    if (followFullName(search, written)) return;
    judgeRelativeName(search, written);
    // Whether the autoload rules cover a moved class is checked with its path.
    const isAutoloadRule = isKey && basename(path) === 'composer.json';
    if (!isAutoloadRule) doubtLeftNamespace(search, written);
    return;
  }
  const { before, after } = lineAround(source, written);
  const isWholeValue = STARTS_VALUE.test(before) && ENDS_VALUE.test(after) && !BEFORE_CAPTION.test(before);
  // A global class may be a service's id.
  judgeShortName(search, written, (change) => (isKey ? isGlobal(change) && change.kind === 'class' : isWholeValue));
}
