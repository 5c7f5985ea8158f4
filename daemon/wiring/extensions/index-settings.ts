import { z } from 'zod';

const list = (defaults: string[]): z.ZodDefault<z.ZodArray<z.ZodString>> => z.array(z.string()).default(defaults);

export const DEFAULT_AUTOLOADER_PATH = '%project_root%/vendor/autoload.php';

export const indexSettings = {
  'php.version': z
    .union([z.string(), z.number()])
    .nullable()
    .default(null)
    .describe('The target PHP, such as `"8.2"`. Unset, it is the lowest that composer.json allows, else the newest.'),
  'composer.enable': z.boolean().default(true).describe("Use Composer's autoload rules."),
  'composer.autoloader_path': z
    .string()
    .default(DEFAULT_AUTOLOADER_PATH)
    .describe("Composer's maps beside this file are read. The file itself is never run."),
  'indexer.include_patterns': list(['/**/*']).describe('Globs from the root. A file must match one of them.'),
  'indexer.exclude_patterns': list([
    '/vendor/**/Tests/**/*',
    '/vendor/**/tests/**/*',
    '/vendor/composer/**/*',
    '/vendor/rector/rector/stubs-rector',
  ]).describe('Globs from the root, for files and folders to leave out.'),
  'indexer.supported_extensions': list([
    'php',
    'phar',
    'inc',
    'phtml',
    'module',
    'install',
    'theme',
    'profile',
    'engine',
  ]).describe(
    "The extensions of PHP files. Scripts need none. Drupal's count only for files that start as PHP, and PHAR archives are only listed as skipped.",
  ),
  'indexer.stub_paths': list([]).describe(
    "More folders or files to index. What they declare replaces PHP's built-ins.",
  ),
  'worse_reflection.stub_dir': z
    .string()
    .nullable()
    .default(null)
    .describe('One more folder for `indexer.stub_paths`.'),
  'worse_reflection.additive_stubs': list([]).describe(
    'Files whose classes add members to the classes of the same names.',
  ),
  'indexer.index_path': z.string().default('%cache%/index/%project_id%').describe('The folder of the index.'),
  'indexer.follow_symlinks': z
    .boolean()
    .default(true)
    .describe('Index what links point to outside the root. Links in `vendor` are always followed.'),
  'indexer.max_filesize_to_index': z.int().min(0).default(1_000_000).describe('In bytes. Larger files are skipped.'),
  'indexer.enabled_watchers': list(['lsp', 'inotify', 'find', 'php']).describe(
    "The first usable one wins. `inotify`, `watchman` and `fswatch` mean the system's file events; `find` and `php` mean polling.",
  ),
  'indexer.poll_time': z.int().min(1).default(5000).describe('Milliseconds between sweeps, when polling.'),
  'indexer.buffer_time': z.int().min(0).default(500).describe('Milliseconds from a file event to the sweep.'),
};
