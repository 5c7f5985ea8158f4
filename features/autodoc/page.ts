// The API as one HTML file that needs no network. The build copies the viewer, Swagger UI, beside this module.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { OpenApiDocument } from './openapi.js';

/** Where a served page asks whether the document has changed. */
export const VERSION_PATH = '/version';

const START = `
const { spec, version } = JSON.parse(document.getElementById('api').textContent);
SwaggerUIBundle({ spec, dom_id: '#viewer', validatorUrl: null, deepLinking: true });
if (version) setInterval(() => fetch('${VERSION_PATH}').then((reply) => reply.text()).then((now) => now === version || location.reload(), () => {}), 1000);
`;

const asset = (name: string): string => readFileSync(new URL(`viewer/${name}`, import.meta.url), 'utf8');
const hashOf = (script: string): string => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;
const htmlText = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** Only our two scripts may run, whatever the document holds. With a `version`, the page reloads when that is outdated. */
export function pageOf(spec: OpenApiDocument, version?: string): string {
  // Inside a script these would end it, or change how the HTML parser reads it.
  const viewer = asset('swagger-ui-bundle.js')
    .replace(/<(?=\/?script|!--)/gi, '\\x3C')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\0', '\\x00');
  const policy = `default-src 'none'; script-src ${hashOf(viewer)} ${hashOf(START)}; style-src 'unsafe-inline'; img-src data:; connect-src http: https:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${htmlText(spec.info.title || 'API')}</title>
<style>${asset('swagger-ui.css')}</style>
<div id="viewer"></div>
<script id="api" type="application/json">${JSON.stringify({ spec, version }).replaceAll('<', '\\u003c')}</script>
<script>${viewer}</script>
<script>${START}</script>
</html>
`;
}
