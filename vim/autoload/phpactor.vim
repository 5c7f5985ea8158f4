" What the commands call.

let s:TARGETS = {'': 'focused_window', 'edit': 'focused_window', 'split': 'hsplit', 'vsplit': 'vsplit', 'tabnew': 'new_tab'}

" Runs an action and follows its reply. It gives the value of a `return`, and else v:null.
function! phpactor#rpc(action, parameters) abort
  try
    return phpactor#reply#Request(a:action, a:parameters)
  catch /^phpactor: /
    call phpactor#reply#Show(v:exception[len('phpactor: '):], v:exception ==# 'phpactor: Cancelled' ? 'None' : 'ErrorMsg')
    return v:null
  endtry
endfunction

function! phpactor#InBuffer(action, parameters = {}) abort
  return phpactor#rpc(a:action, extend({'source': phpactor#buffer#Source(), 'path': expand('%:p')}, a:parameters))
endfunction

function! phpactor#AtCursor(action, parameters = {}) abort
  return phpactor#InBuffer(a:action, extend({'offset': phpactor#buffer#Cursor()}, a:parameters))
endfunction

function! phpactor#Complete(findstart, base) abort
  return a:findstart ? phpactor#completion#Start() : phpactor#completion#Items()
endfunction

function! phpactor#Goto(action, command, modifiers) abort
  let l:command = a:modifiers =~# 'tab' ? 'tabnew' : a:modifiers =~# 'vertical' ? 'vsplit' : a:command
  if !has_key(s:TARGETS, l:command)
    return phpactor#reply#Show('Choose one of edit, split, vsplit and tabnew', 'ErrorMsg')
  endif
  call phpactor#AtCursor(a:action, {'target': s:TARGETS[l:command]})
endfunction

function! phpactor#Targets(...) abort
  return join(sort(keys(s:TARGETS))[1:], "\n")
endfunction

function! phpactor#ContextMenu() abort
  call phpactor#rpc('context_menu', {'source': phpactor#buffer#Source(), 'offset': phpactor#buffer#Cursor(), 'current_path': expand('%:p')})
endfunction

function! phpactor#Extract(action, parameters, first, last, hasRange) abort
  let [l:start, l:end] = a:hasRange ? phpactor#buffer#Selection(a:first, a:last) : [phpactor#buffer#Cursor(), v:null]
  call phpactor#InBuffer(a:action, extend({'offset_start': l:start, 'offset_end': l:end}, a:parameters))
endfunction

" For snippets: the class and the namespace that Composer expects in this file.
function! phpactor#GetClassFullName() abort
  return s:FileInfo('class')
endfunction

function! phpactor#GetNamespace() abort
  return s:FileInfo('class_namespace')
endfunction

function! s:FileInfo(key) abort
  let l:info = phpactor#rpc('file_info', {'path': expand('%:p')})
  return l:info is v:null || l:info[a:key] is v:null ? '' : l:info[a:key]
endfunction

function! phpactor#CopyClassName() abort
  let l:class = phpactor#GetClassFullName()
  if empty(l:class)
    return phpactor#reply#Show('No autoload rule covers this file', 'ErrorMsg')
  endif
  for l:register in has('clipboard') ? ['"', '+'] : ['"']
    silent! call setreg(l:register, l:class)
  endfor
  call phpactor#reply#Show('Copied ' . l:class, 'None')
endfunction

function! phpactor#Status() abort
  call phpactor#rpc('status', {})
endfunction

function! phpactor#Trust(withoutAsking) abort
  let l:question = 'A project''s config can name programs to run. Trust ' . phpactor#channel#Root() . '?'
  let l:answer = a:withoutAsking ? 'y' : phpactor#input#Key(l:question . ' (y/n) ')
  if l:answer =~? '^[yn]$'
    call phpactor#rpc('trust', {'trust': l:answer ==? 'y'})
  endif
endfunction
