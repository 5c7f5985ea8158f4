" phpactord: completion, navigation and refactoring for PHP. See :help phpactor
if exists('g:loaded_phpactord') || &compatible
  finish
endif
let g:loaded_phpactord = 1

command! -bar -nargs=? -complete=custom,phpactor#Targets PhpactorGotoDefinition call phpactor#Goto('goto_definition', <q-args>, <q-mods>)
command! -bar -nargs=? -complete=custom,phpactor#Targets PhpactorGotoType call phpactor#Goto('goto_type', <q-args>, <q-mods>)
command! -bar -nargs=? -complete=custom,phpactor#Targets PhpactorGotoImplementations call phpactor#Goto('goto_implementation', <q-args>, <q-mods>)
command! -bar PhpactorFindReferences call phpactor#AtCursor('references')
command! -bar PhpactorNavigate call phpactor#rpc('navigate', {'source_path': expand('%:p')})
command! -bar PhpactorHover call phpactor#AtCursor('hover')
command! -bar PhpactorOffsetInfo call phpactor#AtCursor('offset_info')
command! -bar PhpactorContextMenu call phpactor#ContextMenu()

command! -bar -nargs=? PhpactorTransform call phpactor#InBuffer('transform', {'transform': <q-args>})
command! -bar PhpactorImportClass call phpactor#AtCursor('import_class')
command! -bar PhpactorImportMissingClasses call phpactor#InBuffer('import_missing_classes')
command! -bar PhpactorClassExpand call phpactor#AtCursor('expand_class_name')
command! -bar -range -nargs=? PhpactorExtractMethod call phpactor#Extract('extract_method', {'method_name': <q-args>}, <line1>, <line2>, 1)
command! -bar -range -nargs=? PhpactorExtractExpression call phpactor#Extract('extract_expression', {'variable_name': <q-args>}, <line1>, <line2>, <range>)
command! -bar -nargs=? PhpactorExtractConstant call phpactor#AtCursor('extract_constant', {'constant_name': <q-args>})
command! -bar PhpactorGenerateAccessors call phpactor#AtCursor('generate_accessor')
command! -bar PhpactorGenerateMutators call phpactor#AtCursor('generate_mutator')
command! -bar PhpactorChangeVisibility call phpactor#AtCursor('change_visibility')
command! -bar -nargs=? PhpactorRename call phpactor#AtCursor('rename', {'name': <q-args>})

command! -bar PhpactorMoveFile call phpactor#rpc('move_class', {'source_path': expand('%:p')})
command! -bar PhpactorCopyFile call phpactor#rpc('copy_class', {'source_path': expand('%:p')})
command! -bar PhpactorClassNew call phpactor#rpc('class_new', {'current_path': expand('%:p')})
command! -bar PhpactorClassInflect call phpactor#rpc('class_inflect', {'current_path': expand('%:p')})
command! -bar PhpactorUndo call phpactor#rpc('undo', {})

command! -bar PhpactorCopyClassName call phpactor#CopyClassName()
command! -bar PhpactorStatus call phpactor#Status()
command! -bar PhpactorConfig call phpactor#rpc('config', {})
command! -bar -bang PhpactorTrust call phpactor#Trust(<bang>0)
command! -bar PhpactorCacheClear call phpactor#rpc('cache_clear', {})
