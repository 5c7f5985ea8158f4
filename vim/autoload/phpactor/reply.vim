" Sends an action, and does what its reply says.

let s:CHANGES_NOTHING = '^\%(complete\|hover\|offset_info\|file_info\|status\|goto_\w\+\)$'
let s:OPENERS = {'focused_window': 'edit', 'hsplit': 'split', 'vsplit': 'vsplit', 'new_tab': 'tabedit'}

function! phpactor#reply#Request(action, parameters) abort
  let l:request = {'action': a:action, 'sent': has_key(a:parameters, 'source') ? bufnr('%') : -1, 'messages': []}
  let l:request.hadFile = filereadable(expand('%:p'))
  let l:writes = s:WritesFiles(a:action, a:parameters)
  let l:unsaved = l:writes ? phpactor#buffer#Unsaved(l:request.sent) : []
  if !empty(l:unsaved)
    throw 'phpactor: This changes files on disk, so first write or discard: ' . join(l:unsaved, ', ')
  endif
  let l:changesNothing = a:action =~# s:CHANGES_NOTHING
  let l:parameters = l:changesNothing ? a:parameters : extend({'on_doubt': 'ask'}, a:parameters)
  let l:reply = phpactor#channel#Call(a:action, l:parameters, l:changesNothing)
  let l:value = s:Follow(l:reply.action, l:reply.parameters, l:request)
  if l:writes
    call phpactor#buffer#ReloadChanged()
  endif
  " Last, since opening a file would wipe them off the screen.
  if !empty(l:request.messages)
    call phpactor#reply#Show(join(l:request.messages, "\n"), 'None')
  endif
  return l:value
endfunction

function! phpactor#reply#Show(message, highlight) abort
  redraw
  execute 'echohl' a:highlight
  for l:line in split(a:message, "\n")
    echomsg l:line
  endfor
  echohl None
endfunction

function! s:WritesFiles(action, parameters) abort
  return a:action =~# '^\%(move_class\|rename\|undo\)$' || (a:action ==# 'references' && get(a:parameters, 'mode') is# 'replace')
endfunction

function! s:Follow(name, parameters, request) abort
  if !has_key(s:replies, a:name)
    throw 'phpactor: Unknown reply: ' . a:name
  endif
  let l:value = s:replies[a:name](a:parameters, a:request)
  return a:name =~# '^\%(return\|collection\|input_callback\)' ? l:value : v:null
endfunction

" Unsaved work stays in its window, or hidden if the user allows that.
function! s:Open(path, target) abort
  let l:buffer = phpactor#buffer#Find(a:path)
  let l:opener = s:OPENERS[a:target]
  if l:opener !=# 'edit' || l:buffer != bufnr('%')
    let l:wouldAbandon = l:opener ==# 'edit' && &modified && !&hidden && len(win_findbuf(bufnr('%'))) == 1
    execute (l:wouldAbandon ? 'split' : l:opener) fnameescape(fnamemodify(a:path, ':.'))
  endif
endfunction

let s:replies = {}

function! s:replies.return(parameters, request) abort
  return a:parameters.value
endfunction

function! s:replies.return_choice(parameters, request) abort
  let l:values = {}
  for l:choice in a:parameters.choices
    let l:values[l:choice.name] = l:choice.value
  endfor
  return l:values[phpactor#input#Ask('list', {'label': 'Choose', 'choices': l:values})]
endfunction

function! s:replies.echo(parameters, request) abort
  if a:request.action ==# 'status'
    return self.information({'information': a:parameters.message}, a:request)
  endif
  call add(a:request.messages, a:parameters.message)
endfunction

function! s:replies.error(parameters, request) abort
  throw 'phpactor: ' . a:parameters.message
endfunction

function! s:replies.information(parameters, request) abort
  let l:lines = split(a:parameters.information, "\n")
  pclose
  execute 'keepalt topleft' min([len(l:lines), &lines / 2]) . 'new'
  setlocal buftype=nofile bufhidden=wipe noswapfile nobuflisted nomodeline previewwindow
  silent! file [phpactor]
  call setline(1, l:lines)
  setlocal nomodifiable
  wincmd p
endfunction

function! s:replies.collection(parameters, request) abort
  for l:action in a:parameters.actions
    let l:value = s:Follow(l:action.name, l:action.parameters, a:request)
    if l:value isnot v:null
      return l:value
    endif
  endfor
  return v:null
endfunction

function! s:replies.open_file(parameters, request) abort
  if a:parameters.offset > 0
    normal! m'
  endif
  if a:parameters.force_reload && a:request.hadFile && s:HasLostItsFile(a:request.sent)
    return s:FollowMove(a:parameters.path, a:request)
  endif
  let l:wasLoaded = bufloaded(phpactor#buffer#Find(a:parameters.path))
  call s:Open(a:parameters.path, get(a:parameters, 'target', 'focused_window'))
  " The buffer that was sent gets its unsaved work back from the next reply.
  if a:parameters.force_reload && l:wasLoaded && (!&modified || bufnr('%') == a:request.sent)
    call s:Reload(a:request)
  endif
  if a:parameters.offset > 0
    call phpactor#buffer#JumpTo(a:parameters.offset, bufnr('%') == a:request.sent)
  endif
endfunction

function! s:HasLostItsFile(buffer) abort
  return a:buffer == bufnr('%') && !filereadable(expand('%:p'))
endfunction

" A rename has moved the file. Its new buffer takes the old one's window, and gets its unsaved work from the next reply.
function! s:FollowMove(path, request) abort
  let l:view = winsaveview()
  let a:request.abandoned = a:request.sent
  execute 'silent keepalt hide edit' fnameescape(fnamemodify(a:path, ':.'))
  call winrestview(l:view)
  let [a:request.sent, a:request.reloaded] = [bufnr('%'), bufnr('%')]
endfunction

function! s:Reload(request) abort
  let l:view = winsaveview()
  silent edit!
  call winrestview(l:view)
  let a:request.reloaded = bufnr('%')
endfunction

function! s:replies.close_file(parameters, request) abort
  let l:buffer = phpactor#buffer#Find(a:parameters.path)
  if l:buffer > 0 && (!getbufvar(l:buffer, '&modified') || l:buffer == get(a:request, 'abandoned'))
    execute 'bwipeout!' l:buffer
  endif
endfunction

function! s:replies.file_references(parameters, request) abort
  let l:items = []
  for l:file in a:parameters.file_references
    for l:place in l:file.references
      call add(l:items, {'filename': l:file.file, 'lnum': l:place.line_no, 'col': l:place.col_no + 1, 'text': l:place.line})
    endfor
  endfor
  if empty(l:items)
    return add(a:request.messages, 'Nothing was found')
  endif
  call setqflist([], ' ', {'title': 'Phpactor ' . a:request.action, 'items': l:items})
  " After a rename the list is only a record, and the user stays where they were.
  if !has_key(a:request, 'reloaded')
    botright copen
  endif
endfunction

function! s:replies.update_file_source(parameters, request) abort
  let l:buffer = empty(expand('%')) && a:request.sent > 0 && isdirectory(a:parameters.path) ? a:request.sent : phpactor#buffer#Find(a:parameters.path)
  if l:buffer != a:request.sent && getbufvar(l:buffer, '&modified')
    throw 'phpactor: This changes ' . fnamemodify(a:parameters.path, ':.') . ' as it is on disk, so write it first'
  elseif l:buffer != bufnr('%')
    call s:Open(a:parameters.path, 'focused_window')
  endif
  if get(a:request, 'reloaded') == bufnr('%') && !empty(a:parameters.edits)
    silent! undojoin
  endif
  call phpactor#buffer#Update(a:parameters.source, a:parameters.edits, bufnr('%') != a:request.sent)
endfunction

function! s:replies.replace_file_source(parameters, request) abort
  call s:Open(a:parameters.path, 'focused_window')
  if !&modified
    call s:Reload(a:request)
  endif
  call phpactor#buffer#Update(a:parameters.source, [], 1)
endfunction

function! s:replies.input_callback(parameters, request) abort
  let l:callback = a:parameters.callback
  for l:input in a:parameters.inputs
    if l:input.type ==# 'doubts'
      let l:callback.parameters[l:input.name] = phpactor#doubts#Ask(l:input.parameters.doubts, a:request.sent)
      continue
    endif
    let l:answer = phpactor#input#Ask(l:input.type, l:input.parameters)
    " The daemon does not know Vim's current folder.
    let l:isPath = l:input.type ==# 'text' && l:input.parameters.type is# 'file'
    let l:callback.parameters[l:input.name] = l:isPath ? fnamemodify(l:answer, ':p') : l:answer
  endfor
  return phpactor#reply#Request(l:callback.action, l:callback.parameters)
endfunction
