// Puts the API viewer into the build, so that the package need not depend on all of Swagger UI.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';

const FILES = ['swagger-ui-bundle.js', 'swagger-ui-bundle.js.LICENSE.txt', 'swagger-ui.css', 'LICENSE', 'NOTICE'];

const target = new URL('../features/autodoc/viewer/', import.meta.url);
mkdirSync(target, { recursive: true });
for (const name of FILES)
  copyFileSync(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`), new URL(name, target));
