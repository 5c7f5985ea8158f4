<?php

namespace App\Http\Requests;

use App\Models\Status;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Validation\Rules\Enum;

class StorePost extends FormRequest
{
    /** @return array<string, mixed> */
    public function rules(): array
    {
        return [
            /** Shown above the text. */
            'title' => 'required|string|max:80',
            'body' => ['required', 'string'],
            'status' => [new Enum(Status::class)],
        ];
    }
}
