<?php

namespace App\Http\Resources;

use App\Models\Post;
use Illuminate\Http\Resources\Json\JsonResource;

/** @mixin Post */
class PostResource extends JsonResource
{
    /** @return array<string, mixed> */
    public function toArray($request): array
    {
        return [
            'id' => $this->id,
            'title' => $this->title,
            'status' => $this->status,
            'minutes' => app('reading.clock')->minutesFor($this->word_count),
            'published_at' => $this->published_at,
            'author' => $this->whenLoaded('author'),
            'badge' => $this->when($this->is_pinned, 'pinned'),
        ];
    }
}
