<?php

return [
    'pages' => ['size' => 15],
    'words_per_minute' => 200,
];
