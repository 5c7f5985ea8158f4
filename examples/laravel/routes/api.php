<?php

use App\Http\Controllers\PostController;
use App\Http\Controllers\UserController;
use Illuminate\Support\Facades\Route;

Route::apiResource('posts', PostController::class)->only(['index', 'show']);

Route::middleware('auth')->group(function () {
    Route::apiResource('posts', PostController::class)->only(['store', 'destroy']);
    Route::get('me', [UserController::class, 'me'])->name('me');
});

Route::prefix('users')->name('users.')->controller(UserController::class)->group(function () {
    Route::get('/', 'index')->name('index');
    Route::get('{id}/summary', 'summary')->whereNumber('id')->name('summary');
});
