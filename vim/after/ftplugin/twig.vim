execute 'source' fnameescape(expand('<sfile>:p:h') . '/php.vim')
