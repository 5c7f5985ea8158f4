" The protocol's prompts. Escape or an empty answer cancels.

function! phpactor#input#Ask(type, parameters) abort
  if a:type ==# 'confirm'
    let l:key = phpactor#input#Key(a:parameters.label . ' (y/n) ')
    let l:answer = l:key ==? 'y' ? v:true : l:key ==? 'n' ? v:false : ''
  elseif a:type ==# 'text'
    let l:default = a:parameters.default is v:null ? '' : a:parameters.default
    let l:answer = call('input', [s:Label(a:parameters), l:default] + (a:parameters.type is# 'file' ? ['file'] : []))
  elseif a:type ==# 'choice' && !empty(a:parameters.keyMap)
    let l:answer = s:ByShortcut(a:parameters)
  elseif a:type ==# 'choice' || a:type ==# 'list'
    let l:answer = s:ByNumber(a:parameters)
  else
    throw 'phpactor: Unknown kind of prompt: ' . a:type
  endif
  redraw
  if l:answer is# '' || (type(l:answer) == v:t_list && empty(l:answer))
    throw 'phpactor: Cancelled'
  endif
  return l:answer
endfunction

function! phpactor#input#Key(prompt) abort
  echohl Question | echo a:prompt | echohl None
  let l:key = getchar()
  redraw
  return type(l:key) == v:t_number ? nr2char(l:key) : ''
endfunction

function! s:Label(parameters) abort
  return substitute(a:parameters.label, '[: ]*$', ': ', '')
endfunction

function! s:Names(parameters) abort
  return empty(a:parameters.choices) ? [] : sort(keys(a:parameters.choices))
endfunction

" A choice whose letter is missing or taken gets a free one.
function! s:ByShortcut(parameters) abort
  let l:names = s:Names(a:parameters)
  let l:keys = {}
  for l:name in l:names
    let l:key = get(a:parameters.keyMap, l:name, '')
    if !empty(l:key) && index(values(l:keys), l:key) < 0
      let l:keys[l:name] = l:key
    endif
  endfor
  let l:free = filter(split('123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', '\zs'), {_, key -> index(values(l:keys), key) < 0})
  for l:name in filter(copy(l:names), {_, name -> !has_key(l:keys, name)})
    let l:keys[l:name] = remove(l:free, 0)
  endfor
  let l:width = max(map(copy(l:names), 'len(v:val)')) + 6
  let l:perRow = max([1, (&columns - 1) / l:width])
  let l:cells = map(copy(l:names), {_, name -> printf('%-*s', l:width, '[' . l:keys[name] . '] ' . name)})
  echo join(map(range(0, len(l:cells) - 1, l:perRow), {_, at -> trim(join(l:cells[at : at + l:perRow - 1], ''))}), "\n")
  let l:key = phpactor#input#Key(s:Label(a:parameters))
  return get(filter(l:names, {_, name -> l:keys[name] ==# l:key}), 0, '')
endfunction

" Each answer is a number or a name.
function! s:ByNumber(parameters) abort
  let l:names = s:Names(a:parameters)
  let l:isMulti = get(a:parameters, 'multi', 0)
  echo join(map(copy(l:names), {at, name -> printf('%2d. %s', at + 1, name)}), "\n")
  let l:hint = l:isMulti ? '(several, or * for all) ' : ''
  let l:typed = trim(input(s:Label(a:parameters) . l:hint))
  if l:isMulti && l:typed ==# '*'
    return l:names
  endif
  let l:words = l:isMulti ? split(l:typed, '[ ,]\+') : [l:typed]
  let l:chosen = map(l:words, {_, word -> word =~# '^[1-9]\d*$' ? get(l:names, word - 1, word) : word})
  for l:name in l:chosen
    if !empty(l:name) && index(l:names, l:name) < 0
      throw 'phpactor: There is no choice "' . l:name . '"'
    endif
  endfor
  return l:isMulti ? l:chosen : l:chosen[0]
endfunction
