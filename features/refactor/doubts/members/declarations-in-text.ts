// A generator or a stub may declare the member in a subclass that exists only as text:
//
//     $out->write("public function getDebugInfo()\n");
import type { MemberKind } from '../../../../php/reflection/member.js';
import type { SoughtMember, Spelling } from '../sought.js';

const DECLARATION_BEFORE: Readonly<Record<MemberKind, RegExp>> = {
  method: /\bfunction\s+&?$/,
  property: /\b(?:public|protected|var)\s+(?:[\w?|\\]+\s+)*\\?\$$/,
  constant: /\bconst\s+(?:[\w?|\\]+\s+)?$/,
};

export function mayDeclareOverride(
  { target }: SoughtMember,
  { kind }: Spelling,
  before: string,
  after: string,
): boolean {
  const { memberKind, family } = target;
  const endsAsDeclaration = memberKind === 'method' ? /^\s*\(/.test(after) : /^\s*[=;,)]/.test(after);
  return kind === 'exact' && !family.isPrivate && endsAsDeclaration && DECLARATION_BEFORE[memberKind].test(before);
}
