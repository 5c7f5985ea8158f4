// Judges a member's name where it stands outside PHP's own syntax.
import type { Judgement, SoughtMember, Spelling } from '../sought.js';
import { type Hit, lineAround } from '../word-hits.js';
import { judgeConfigValue, judgeConfigKey } from './in-config.js';
import { judgeInTemplate } from './in-template.js';

export function judgeInText(
  sought: SoughtMember,
  hit: Hit,
  spelling: Spelling,
  text: string,
  isPhp: boolean,
): Judgement | undefined {
  switch (hit.region) {
    case 'template-code':
      return judgeInTemplate(sought, spelling, { ...lineAround(text, hit), isPhp });
    case 'config-value':
      return judgeConfigValue(sought, spelling, text, hit);
    case 'config-key':
      return judgeConfigKey(sought, spelling, text, hit);
    default:
      return undefined;
  }
}
