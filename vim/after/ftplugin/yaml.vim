" Only the config of a Symfony project. Other YAML and XML keep the 'omnifunc' that they have.
let s:path = substitute(expand('%:p'), '\\', '/', 'g')
if s:path !~# '/config/'
  finish
endif
let s:composer = findfile('composer.json', escape(expand('%:p:h'), ' ,') . ';')
if !empty(s:composer) && match(readfile(s:composer), '"symfony/\%(framework-bundle\|dependency-injection\|symfony\)"') >= 0
  execute 'source' fnameescape(expand('<sfile>:p:h') . '/php.vim')
endif
