import { type Container, languageTag } from '../../../daemon/api/index.js';
import { translateBlade } from './syntax/translate.js';

export function loadBlade(container: Container): void {
  container.add(languageTag, () => ({
    name: 'blade',
    endings: ['.blade.php'],
    allowsPhpTags: true,
    translate: translateBlade,
  }));
}
