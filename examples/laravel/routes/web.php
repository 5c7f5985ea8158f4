<?php

use App\Models\Post;
use Illuminate\Support\Facades\Route;

Route::get('/', fn () => view('posts.index', ['posts' => Post::published()->get()]))->name('home');
