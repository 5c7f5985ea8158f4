<?php

namespace App\Http\Controllers;

use App\Models\User;
use Illuminate\Contracts\Pagination\Paginator;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Illuminate\Support\Str;

class UserController
{
    public function index(): Paginator
    {
        return User::with('posts')->simplePaginate();
    }

    public function me(Request $request): User
    {
        return $request->user();
    }

    public function summary(int $id): JsonResponse
    {
        $user = User::findOrFail($id);

        return response()->success(\Cache::remember("summary.$id", 60, fn () => [
            'name' => Str::shout($user->name),
            'titles' => $user->posts->pluck('title'),
            'links' => $user->posts->map(fn ($post) => ['id' => $post->id, 'url' => route('posts.show', $post)]),
        ]));
    }
}
