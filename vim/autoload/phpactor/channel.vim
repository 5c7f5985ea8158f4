" One lasting job for each project, which joins us to its daemon. Not every Vim 8.2 can open a Unix socket itself.

let s:PROXY = fnamemodify(resolve(expand('<sfile>:p')), ':h:h:h:h') . '/bin/proxy'
let s:ROOT_MARKERS = ['.phpactor.json', '.phpactor.yml', 'composer.json', '.git']
let s:channels = {}
let s:lastId = 0

" The nearest project above the file. A dependency belongs to the project that installed it.
function! phpactor#channel#Root() abort
  if exists('g:PhpactorRootDirectoryStrategy')
    return g:PhpactorRootDirectoryStrategy()
  endif
  let l:folder = substitute(expand('%:p:h'), '[/\\]vendor[/\\].*', '', '')
  while l:folder !=# $HOME && l:folder !=# fnamemodify(l:folder, ':h')
    if !empty(filter(copy(s:ROOT_MARKERS), {_, marker -> !empty(getftype(l:folder . '/' . marker))}))
      let s:lastRoot = l:folder
      return l:folder
    endif
    let l:folder = fnamemodify(l:folder, ':h')
  endwhile
  " PHP's own stubs lie in no project, and are reached from one.
  return get(s:, 'lastRoot', getcwd())
endfunction

" Starts the daemon while the user is still reading. A failure shows at the first request.
function! phpactor#channel#Prepare() abort
  silent! call s:Open(phpactor#channel#Root())
endfunction

" Gives the action's reply. One that changes nothing is sent again if the daemon goes away meanwhile.
function! phpactor#channel#Call(action, parameters, mayRepeat) abort
  let l:root = phpactor#channel#Root()
  " Any other is sent only over a channel that has just answered.
  let l:calls = a:mayRepeat ? [[a:action, a:parameters, 2]] : [['daemon/status', {}, 2], [a:action, a:parameters, 1]]
  for [l:method, l:parameters, l:tries] in l:calls
    for l:try in range(l:tries)
      let l:channel = s:Open(l:root)
      let l:response = s:Exchange(l:channel, l:method, l:parameters)
      if !empty(l:response)
        break
      endif
      call remove(s:channels, l:root)
    endfor
    if empty(l:response)
      throw 'phpactor: The daemon has gone. ' . trim(join(l:channel.errors, "\n"))
    elseif has_key(l:response, 'error')
      throw 'phpactor: ' . l:response.error.message
    endif
  endfor
  return l:response.result
endfunction

function! s:Open(root) abort
  if has_key(s:channels, a:root) && s:IsOpen(s:channels[a:root])
    return s:channels[a:root]
  endif
  let l:usual = filereadable(s:PROXY) ? ['node', s:PROXY] : ['phpactor-proxy']
  let l:command = get(g:, 'phpactorProxyCommand', l:usual) + ['connect', '--working-dir=' . a:root]
  if !executable(l:command[0])
    throw 'phpactor: Cannot run ' . l:command[0] . '. See :help g:phpactorProxyCommand'
  endif
  let l:channel = {'lines': [''], 'errors': [], 'isOpen': 1}
  if has('nvim')
    let l:channel.job = jobstart(l:command, {
          \ 'on_stdout': {_, data -> extend(l:channel.lines, [remove(l:channel.lines, -1) . data[0]] + data[1:])},
          \ 'on_stderr': {_, data -> extend(l:channel.errors, data)},
          \ 'on_exit': {-> extend(l:channel, {'isOpen': 0})}})
  else
    let l:channel.job = job_start(l:command, {'mode': 'nl', 'drop': 'never', 'noblock': 1,
          \ 'err_cb': {_, line -> add(l:channel.errors, line)}})
  endif
  let s:channels[a:root] = l:channel
  return l:channel
endfunction

function! s:IsOpen(channel) abort
  return has('nvim') ? a:channel.isOpen : ch_status(a:channel.job, {'part': 'out'}) =~# 'open\|buffered'
endfunction

function! s:Send(channel, message) abort
  let l:line = json_encode(extend({'jsonrpc': '2.0'}, a:message)) . "\n"
  silent! call call(has('nvim') ? 'chansend' : 'ch_sendraw', [a:channel.job, l:line])
endfunction

" Empty if none comes within a moment.
function! s:ReadLine(channel) abort
  if !has('nvim')
    return ch_read(a:channel.job, {'timeout': 50})
  endif
  if wait(50, {-> len(a:channel.lines) > 1 || !a:channel.isOpen}, 1) == -2
    throw 'phpactor: Cancelled'
  endif
  return len(a:channel.lines) > 1 ? remove(a:channel.lines, 0) : ''
endfunction

" Empty if the channel closes first. CTRL-C cancels the request, and its late response is passed over by the next.
function! s:Exchange(channel, method, parameters) abort
  let s:lastId += 1
  let l:id = s:lastId
  let l:response = {}
  call s:Send(a:channel, {'id': l:id, 'method': a:method, 'params': a:parameters})
  try
    while empty(l:response) && (s:IsOpen(a:channel) || len(a:channel.lines) > 1)
      let l:line = s:ReadLine(a:channel)
      let l:message = empty(l:line) ? {} : json_decode(l:line)
      " A request that could not be read is refused with no id.
      if get(l:message, 'id') is l:id || get(l:message, 'id') is v:null
        let l:response = l:message
      elseif empty(l:line) && !has('nvim')
        " Lets Vim notice CTRL-C.
        sleep 1m
      endif
    endwhile
  finally
    if empty(l:response)
      call s:Send(a:channel, {'method': '$/cancelRequest', 'params': {'id': l:id}})
    endif
  endtry
  return l:response
endfunction
