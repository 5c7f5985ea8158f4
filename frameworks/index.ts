import type { Extension } from '../daemon/api/index.js';
import { doctrineExtension } from './doctrine/extension.js';
import { drupalExtension } from './drupal/extension.js';
import { laravelExtension } from './laravel/extension.js';
import { mockeryExtension } from './mockery/extension.js';
import { pestExtension } from './pest/extension.js';
import { phpunitExtension } from './phpunit/extension.js';
import { symfonyExtension } from './symfony/extension.js';
import { twigExtension } from './twig/extension.js';
import { wordpressExtension } from './wordpress/extension.js';

/** In the order of loading. */
export const frameworkExtensions: readonly Extension[] = [
  laravelExtension,
  symfonyExtension,
  doctrineExtension,
  twigExtension,
  phpunitExtension,
  mockeryExtension,
  pestExtension,
  wordpressExtension,
  drupalExtension,
];
