<?php

namespace Database\Factories;

use App\Models\Post;
use App\Models\Status;
use Illuminate\Database\Eloquent\Factories\Factory;

/** @extends Factory<Post> */
class PostFactory extends Factory
{
    /** @return array<string, mixed> */
    public function definition(): array
    {
        return ['user_id' => 1, 'title' => 'Hello', 'body' => 'A few words.'];
    }

    public function published(): static
    {
        return $this->state(['status' => Status::Published, 'published_at' => now()]);
    }
}
