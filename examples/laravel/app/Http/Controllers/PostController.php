<?php

namespace App\Http\Controllers;

use App\Http\Requests\StorePost;
use App\Http\Resources\PostResource;
use App\Models\Post;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\ResourceCollection;
use Illuminate\Http\Response;

class PostController
{
    /** List the published posts */
    public function index(Request $request): ResourceCollection
    {
        $posts = Post::published()->when($request->boolean('pinned'), fn ($query) => $query->where('is_pinned', true));

        return PostResource::collection($posts->latest()->paginate(config('blog.pages.size')));
    }

    /** Show a post with its author */
    public function show(Post $post): PostResource
    {
        return new PostResource($post->load('author'));
    }

    /** Write a post */
    public function store(StorePost $request): JsonResponse
    {
        $post = $request->user()->posts()->create($request->validated());

        return response()->json($post->refresh(), 201);
    }

    /** Delete one of your posts */
    public function destroy(Request $request, Post $post): Response
    {
        abort_unless($post->user_id === $request->user()->id, 403);
        $post->delete();

        return response()->noContent();
    }
}
