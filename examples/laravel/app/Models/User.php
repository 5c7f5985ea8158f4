<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Relations\HasMany;
use Illuminate\Foundation\Auth\User as Authenticatable;

class User extends Authenticatable
{
    protected $fillable = ['name', 'email', 'api_token'];
    protected $hidden = ['api_token'];
    protected $appends = ['initial'];

    public function posts(): HasMany
    {
        return $this->hasMany(Post::class);
    }

    public function getInitialAttribute(): string
    {
        return substr($this->name, 0, 1);
    }
}
