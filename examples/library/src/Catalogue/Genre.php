<?php

namespace Library\Catalogue;

enum Genre
{
    case Fiction;
    case Reference;
}
