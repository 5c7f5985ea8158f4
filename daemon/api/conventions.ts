// The part of the public API for conventions: words that stand for members. See docs/conventions.md.
export type { Convention, HeldMember, ImpliedUse, Spelling, WrittenAs } from '../../features/conventions/convention.js';
export { spelling } from '../../features/conventions/spelling.js';
export { conventionTag } from '../wiring/extensions/types-extension.js';
