// The part of the public API for languages other than PHP. `docs/languages.md` explains it.
export type { Language } from '../../php/inference/languages.js';
export type { AnalysedCode, CodeQuestion } from '../../php/reflection/code-evaluator.js';
export type { PhpWriter } from '../../php/syntax/templates/php-writer.js';
export { isGenerated, templateCodeAround } from '../../php/syntax/templates/written-code.js';
export type { ByteString, Range } from '../../php/text/bytes.js';
export { languageTag } from '../wiring/index-services.js';
export { sameData } from '../../php/derived/same-data.js';
export { probably } from '../../php/types/union.js';
export { plainObjectOf, shapePropertiesOf } from '../../php/types/plain-objects.js';
export type { DataFiles } from '../../features/data/data-languages.js';
export type { DataNode } from '../../features/data/data-node.js';
export { dataNodeOf, dataOf, readData } from '../../features/data/read-data.js';
export { dataFilesTag } from '../wiring/index-services.js';
export { dataOfPhp } from '../../features/data/php-array.js';
export { typeFromText } from '../../php/reflection/docblocks.js';
export { printType } from '../../php/types/print.js';
export { upperBound } from '../../php/types/transform.js';
