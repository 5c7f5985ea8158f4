/**
 * Stands in for Composer's `vendor/autoload.php`. It reads composer.json on each run, as a step may edit it.
 * Other packages come from PHP's include path, where Linux distributions install them.
 */
export const AUTOLOADER = String.raw`<?php
(static function (): void {
    $root = dirname(__DIR__);
    $composer = json_decode(file_get_contents("$root/composer.json"), true);
    $rules = array_merge_recursive($composer['autoload'] ?? [], $composer['autoload-dev'] ?? []);

    spl_autoload_register(static function (string $class) use ($root, $rules): void {
        $ownFiles = [];
        foreach (['psr-4', 'psr-0'] as $standard) {
            foreach ($rules[$standard] ?? [] as $prefix => $folders) {
                if (!str_starts_with($class, $prefix)) continue;
                $path = strtr($standard === 'psr-4' ? substr($class, strlen($prefix)) : $class, '\\', '/');
                foreach ((array) $folders as $folder) $ownFiles[] = "$root/$folder/$path.php";
            }
        }
        // An installed copy of the library must not supply a class that a step has lost.
        foreach ($ownFiles ?: [stream_resolve_include_path(strtr($class, '\\', '/') . '.php')] as $file) {
            if ($file && is_file($file)) {
                require_once $file;
                return;
            }
        }
    }, true, true);

    // Many libraries call trigger_deprecation(), and functions are not autoloaded.
    if ($file = stream_resolve_include_path('Symfony/Contracts/Deprecation/function.php')) require_once $file;
    foreach ($rules['files'] ?? [] as $file) require_once "$root/$file";
})();
`;
