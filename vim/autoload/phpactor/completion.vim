" Omni-completion. The request is made when Vim asks where the word starts, as later it has taken the word out.

let s:KINDS = {'method': 'f', 'function': 'f', 'variable': 'v', 'property': 'm', 'field': 'm', 'class': 't', 'constant': 'd', 'enum': 'd'}
let s:items = []

augroup phpactor_completion
  autocmd!
  autocmd CompleteDone * call s:Import(v:completed_item)
augroup END

function! phpactor#completion#Start() abort
  let l:result = phpactor#AtCursor('complete')
  if l:result is v:null
    return -2
  endif
  for l:issue in l:result.issues
    call phpactor#reply#Show(l:issue, 'WarningMsg')
  endfor
  let l:before = strpart(getline('.'), 0, col('.') - 1)
  let l:lineStart = phpactor#buffer#Offset(line('.'), 1)
  let l:wordStart = match(l:before, '\$\=\%(\w\|[^\x01-\x7f]\)*$')
  let l:starts = map(copy(l:result.suggestions), {_, one ->
        \ one.range is v:null ? l:wordStart : phpactor#buffer#Column(line('.'), max([0, one.range[0] - l:lineStart]), 'utf-8') - 1})
  let l:start = empty(l:starts) ? l:wordStart : min(l:starts)
  let s:items = map(l:result.suggestions, {at, one -> s:Item(one, strpart(l:before, l:start, l:starts[at] - l:start))})
  return l:start
endfunction

function! phpactor#completion#Items() abort
  return s:items
endfunction

" `kept` is what stands between the start of the whole menu and that of this suggestion.
function! s:Item(suggestion, kept) abort
  let l:imports = a:suggestion.class_import isnot v:null && get(g:, 'phpactorOmniAutoClassImport', 1)
  let l:name = a:suggestion.name
  if a:suggestion.name_import isnot v:null && !l:imports
    let l:name = '\' . a:suggestion.name_import . matchstr(l:name, '::.*')
  endif
  return {
        \ 'word': a:kept . l:name,
        \ 'abbr': a:suggestion.label,
        \ 'menu': a:suggestion.short_description,
        \ 'kind': get(s:KINDS, a:suggestion.type, ''),
        \ 'icase': get(g:, 'phpactorCompletionIgnoreCase', 1),
        \ 'dup': 1,
        \ 'user_data': l:imports ? 'phpactor:import:' . a:suggestion.class_import : ''}
endfunction

function! s:Import(item) abort
  let l:data = get(a:item, 'user_data', '')
  let l:class = type(l:data) == v:t_string ? matchstr(l:data, '^phpactor:import:\zs.*') : ''
  if !empty(l:class)
    silent! undojoin
    call phpactor#AtCursor('import_class', {'qualified_name': l:class})
  endif
endfunction
