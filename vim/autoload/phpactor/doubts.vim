" Shows each doubt of a refactoring in its surroundings, and asks whether to change it.

let s:CONTEXT_LINES = 3

" It gives the answers by the doubts' ids. {sent} is the buffer that went with the request, or -1.
function! phpactor#doubts#Ask(doubts, sent) abort
  let l:answers = {}
  let l:key = ''
  let l:window = win_getid()
  let l:sizes = winrestcmd()
  noautocmd execute 'silent keepalt botright' (2 * s:CONTEXT_LINES + 1) . 'new'
  setlocal buftype=nofile bufhidden=wipe noswapfile nobuflisted nomodeline nonumber norelativenumber nowrap nofoldenable
  let l:preview = bufnr('%')
  try
    for l:doubt in a:doubts
      if l:key !=# 'a'
        call s:Show(l:doubt, a:sent)
        let l:key = s:Key(l:doubt, printf('(%d/%d)', len(l:answers) + 1, len(a:doubts)))
      endif
      let l:isAccepted = l:doubt.can_change && l:key =~# '[ya]'
      if l:isAccepted
        call s:RefuseUnsaved(l:doubt.path, a:sent)
      endif
      let l:answers[l:doubt.id] = l:isAccepted ? v:true : v:false
    endfor
  finally
    noautocmd execute 'silent bwipeout!' l:preview
    noautocmd call win_gotoid(l:window)
    execute l:sizes
  endtry
  return l:answers
endfunction

" The lines as the daemon read them: from the buffer that was sent, and else from disk.
function! s:Lines(path, sent, last) abort
  if a:sent > 0 && (empty(a:path) || phpactor#buffer#Find(a:path) == a:sent)
    return getbufline(a:sent, 1, a:last)
  endif
  return filereadable(a:path) ? readfile(a:path, '', a:last) : []
endfunction

function! s:Show(doubt, sent) abort
  let l:first = max([1, a:doubt.line_no - s:CONTEXT_LINES])
  let l:lines = s:Lines(a:doubt.path, a:sent, a:doubt.line_no + s:CONTEXT_LINES)[l:first - 1 :]
  silent call deletebufline('%', 1, '$')
  call setline(1, map(l:lines, {at, text -> printf('%5d  %s', l:first + at, text)}))
  call clearmatches()
  call matchaddpos('Search', [a:doubt.line_no - l:first + 1])
  redraw
  echomsg a:doubt.text
endfunction

" Asks until the key is one of those offered. Escape quits.
function! s:Key(doubt, position) abort
  let l:question = a:doubt.can_change ? 'Change it? [y]es, [n]o, [a]ll, [q]uit ' : 'Only you can mend this. [o]k, [q]uit '
  let l:offered = a:doubt.can_change ? ['y', 'n', 'a'] : ['o', 'y', 'n', "\<CR>"]
  while 1
    let l:key = tolower(phpactor#input#Key(a:position . ' ' . l:question))
    if index(l:offered, l:key) >= 0
      return l:key
    elseif index(['q', "\<Esc>", "\<C-C>"], l:key) >= 0
      throw 'phpactor: Cancelled'
    endif
    echo a:doubt.text
  endwhile
endfunction

function! s:RefuseUnsaved(path, sent) abort
  let l:buffer = empty(a:path) ? -1 : phpactor#buffer#Find(a:path)
  if l:buffer > 0 && l:buffer != a:sent && getbufvar(l:buffer, '&modified')
    throw 'phpactor: This changes ' . fnamemodify(a:path, ':.') . ' as it is on disk, so write it first'
  endif
endfunction
