// Judges a member's name where it stands outside PHP's own syntax.
import { namesClass } from '../class-nearby.js';
import { doubt, type Judgement, type SoughtMember, type Spelling } from '../sought.js';
import { type Hit, lineAround } from '../word-hits.js';
import { mayDeclareOverride } from './declarations-in-text.js';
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
    case 'template-code': {
      const { before, after } = lineAround(text, hit);
      if (mayDeclareOverride(sought, spelling, before, after) && namesClass(sought, text))
        return doubt('a class that is made from this file may declare it');
      return judgeInTemplate(sought, spelling, { before, after, isPhp });
    }
    case 'config-value':
      return judgeConfigValue(sought, spelling, text, hit);
    case 'config-key':
      return judgeConfigKey(sought, spelling, text, hit);
    default:
      return undefined;
  }
}
