// Imports only the parser and the record format, so that it starts quickly.
export { indexFiles as default } from '../../index-store/index-file.js';
