execute 'source' fnameescape(expand('<sfile>:p:h') . '/yaml.vim')
