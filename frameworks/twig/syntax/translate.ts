import type { PhpWriter } from '../../../daemon/api/index.js';
import { TemplateContext } from './context.js';
import { nest } from './nest.js';
import { scan } from './scan.js';
import { TagWriter } from './write-tags.js';

/** The PHP is whole whatever the template is like, so it never needs repairs. */
export function translateTwig(source: string, php: PhpWriter): void {
  const { tags, faults } = nest(scan(source), source.length);
  for (const fault of faults) php.report(fault, fault.message);
  new TagWriter(php, new TemplateContext(tags), tags).writeTemplate();
}
