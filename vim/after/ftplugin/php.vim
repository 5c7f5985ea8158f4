" After Vim's own PHP plugin, which sets 'omnifunc' too.
if !exists('g:loaded_phpactord')
  finish
endif
if get(g:, 'phpactorOmniComplete', 1)
  setlocal omnifunc=phpactor#Complete
endif
if get(g:, 'phpactorConnectOnOpen', 1)
  call phpactor#channel#Prepare()
endif
