" Newer editors give `*.blade.php` this file type, and older ones give it `php`.
execute 'source' fnameescape(expand('<sfile>:p:h') . '/php.vim')
