" Between buffers and the protocol, whose offsets count UTF-8 bytes. line2byte() would count the CRs of a `dos` file.

function! phpactor#buffer#Source() abort
  return join(getline(1, '$'), "\n")
endfunction

function! s:Utf8Length(text) abort
  return strlen(&encoding ==# 'utf-8' ? a:text : iconv(a:text, &encoding, 'utf-8'))
endfunction

function! phpactor#buffer#Offset(line, column) abort
  return s:Utf8Length(join(getline(1, a:line - 1) + [strpart(getline(a:line), 0, a:column - 1)], "\n"))
endfunction

function! phpactor#buffer#Cursor() abort
  return phpactor#buffer#Offset(line('.'), col('.'))
endfunction

" The last Visual selection if that is what the lines stand for, and else the whole lines.
function! phpactor#buffer#Selection(first, last) abort
  if visualmode() !=# 'v' || line("'<") != a:first || line("'>") != a:last
    return [phpactor#buffer#Offset(a:first, 1), phpactor#buffer#Offset(a:last, col([a:last, '$']))]
  endif
  let l:lastCharacter = &selection ==# 'exclusive' ? '' : matchstr(getline(a:last), '.', col("'>") - 1)
  return [phpactor#buffer#Offset(a:first, col("'<")), phpactor#buffer#Offset(a:last, col("'>") + strlen(l:lastCharacter))]
endfunction

" The column of what stands so many bytes into a line of the file, or of the source that was sent.
function! phpactor#buffer#Column(line, bytes, encoding) abort
  if a:encoding ==# &encoding || empty(a:encoding)
    return a:bytes + 1
  endif
  return strlen(iconv(strpart(iconv(getline(a:line), &encoding, a:encoding), 0, a:bytes), a:encoding, &encoding)) + 1
endfunction

" The offset is into the buffer if that was sent, and else into the file as it is on disk.
function! phpactor#buffer#JumpTo(offset, wasSent) abort
  let [l:line, l:rest] = [1, a:offset]
  for l:text in a:wasSent ? getline(1, '$') : readfile(expand('%:p'), 'b')
    let l:length = a:wasSent ? s:Utf8Length(l:text) : strlen(l:text)
    if l:rest <= l:length
      break
    endif
    let [l:line, l:rest] = [l:line + 1, l:rest - l:length - 1]
  endfor
  let l:rest -= l:line == 1 && &bomb && !a:wasSent ? 3 : 0
  call cursor(l:line, phpactor#buffer#Column(l:line, l:rest, a:wasSent ? 'utf-8' : &fileencoding))
  normal! zv
endfunction

" By its path, which bufnr() would take for a pattern. It gives -1 if there is none.
function! phpactor#buffer#Find(path) abort
  let l:path = resolve(a:path)
  return get(filter(getbufinfo(), {_, info -> !empty(info.name) && resolve(info.name) ==# l:path}), 0, {'bufnr': -1}).bufnr
endfunction

" The protocol's edits, one for each line, as runs that replace some lines by others.
function! s:Hunks(edits) abort
  let l:hunks = []
  for l:edit in a:edits
    if empty(l:hunks) || l:edit.start.line != l:hunks[-1].start + len(l:hunks[-1].lines)
      call add(l:hunks, {'start': l:edit.start.line, 'removed': 0, 'lines': []})
    endif
    let l:hunks[-1].removed += l:edit.end.line - l:edit.start.line
    call extend(l:hunks[-1].lines, s:Lines(l:edit.text)[:-2])
  endfor
  return l:hunks
endfunction

function! s:Lines(text) abort
  return split(&bomb ? substitute(a:text, '^\%ufeff', '', '') : a:text, &fileformat ==# 'dos' ? '\r\=\n' : '\n', 1)
endfunction

" Lines are overwritten where they can be, so that their marks stay. It gives the cursor's new line.
function! s:Splice(hunk, cursorLine) abort
  let [l:start, l:removed, l:lines] = [a:hunk.start, a:hunk.removed, a:hunk.lines]
  let l:kept = min([l:removed, len(l:lines)])
  if l:kept > 0
    call setline(l:start + 1, l:lines[: l:kept - 1])
  endif
  if len(l:lines) > l:kept
    call append(min([l:start + l:kept, line('$')]), l:lines[l:kept :])
  elseif l:removed > l:kept
    silent call deletebufline('%', l:start + l:kept + 1, l:start + l:removed)
  endif
  if a:cursorLine > l:start + l:removed
    return a:cursorLine + len(l:lines) - l:removed
  endif
  return min([a:cursorLine, l:start + max([1, len(l:lines)])])
endfunction

" A whole file's text ends in the line break that a buffer leaves out.
function! phpactor#buffer#Update(source, edits, isWholeFile) abort
  if !&modifiable
    throw 'phpactor: ' . expand('%') . ' cannot be modified'
  endif
  let l:view = winsaveview()
  let l:wanted = s:Lines(a:source)
  if a:isWholeFile && len(l:wanted) > 1 && empty(l:wanted[-1])
    call remove(l:wanted, -1)
  endif
  let l:line = l:view.lnum
  for l:hunk in s:Hunks(a:edits)
    let l:line = s:Splice(l:hunk, l:line)
  endfor
  if getline(1, '$') !=# l:wanted
    call s:Splice({'start': 0, 'removed': line('$'), 'lines': l:wanted}, l:line)
  endif
  let l:view.topline += l:view.topline > 1 ? l:line - l:view.lnum : 0
  call winrestview(extend(l:view, {'lnum': min([l:line, line('$')])}))
endfunction

function! s:IsPhp(info) abort
  return a:info.name =~# '\.\%(php\|phtml\)$' || (!empty(a:info.name) && getbufvar(a:info.bufnr, '&filetype') ==# 'php')
endfunction

" The names of the PHP buffers with unsaved work.
function! phpactor#buffer#Unsaved(except) abort
  let l:unsaved = filter(getbufinfo(), {_, info -> info.changed && s:IsPhp(info) && info.bufnr != a:except})
  return map(l:unsaved, {_, info -> fnamemodify(info.name, ':.')})
endfunction

" Older editors know a file's time only to a second or two, and so miss a quick change that keeps its size.
function! s:ReloadIfMissed(info) abort
  let l:isRecent = !has('nanotime') && localtime() - getftime(a:info.name) < 10
  if !l:isRecent || readfile(a:info.name) ==# getbufline(a:info.bufnr, 1, '$')
    return
  endif
  let l:window = win_getid()
  noautocmd tab split
  try
    silent execute 'noautocmd keepalt keepjumps buffer' a:info.bufnr
    silent edit
  finally
    noautocmd hide tabclose
    noautocmd call win_gotoid(l:window)
  endtry
endfunction

" Reads again the files that a refactoring has written, where that loses nothing.
function! phpactor#buffer#ReloadChanged() abort
  let l:autoread = &g:autoread
  setglobal autoread
  try
    for l:info in filter(getbufinfo({'bufloaded': 1}), {_, info -> !info.changed && filereadable(info.name)})
      silent execute 'checktime' l:info.bufnr
      call s:ReloadIfMissed(l:info)
    endfor
  finally
    let &g:autoread = l:autoread
  endtry
endfunction
