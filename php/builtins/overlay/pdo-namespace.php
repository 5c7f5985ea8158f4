<?php

namespace Pdo;

class Sqlite
{
    /** @return resource|false */
    function openBlob() {}
}
