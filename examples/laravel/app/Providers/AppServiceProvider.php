<?php

namespace App\Providers;

use App\Reading\Clock;
use Illuminate\Support\Facades\Response;
use Illuminate\Support\ServiceProvider;
use Illuminate\Support\Str;

class AppServiceProvider extends ServiceProvider
{
    public function register(): void
    {
        $this->app->singleton('reading.clock', fn () => new Clock(config('blog.words_per_minute')));
    }

    public function boot(): void
    {
        Str::macro('shout', fn (string $text): string => strtoupper($text));
        Response::macro('success', fn ($data) => response()->json(['ok' => true, 'data' => $data]));
    }
}
