const COMPLETORS = `attribute class_like class_member constant constructor declared_class declared_constant
  declared_function docblock doctrine_annotation expression_name_search imported_names keyword local_variable
  named_parameter scf_class subscript symfony type use worse_parameter`;

const NAMES_BY_PREFIX = {
  '': '$schema xdebug_disable command',
  'behat.': 'enabled config_path symfony.di_xml_path',
  'blackfire.': 'enabled',
  'class_to_file.': 'project_root brute_force_conversion',
  'code_transform.': 'import_globals',
  'completion.': 'dedupe dedupe_match_fqn limit label_formatter',
  'completion_worse.': 'debug experimantal snippets name_completion_priority completor.class.limit',
  'completion_worse.completor.': COMPLETORS.replace(/\S+/g, '$&.enabled'),
  'composer.': 'autoload_deregister class_maps_only',
  'console.': 'verbosity decorated',
  'core.': 'min_memory_limit',
  'file_path_resolver.': 'project_root app_name application_root enable_cache enable_logging',
  'indexer.': `enabled_watchers poll_time buffer_time follow_symlinks project_root search_include_patterns
    reference_finder.deep implementation_finder.deep`,
  'language_server.': `catch_errors enable_workspace session_parameters method_alias_map phpactor_bin profile trace
    diagnostic_sleep_time diagnostics_on_update diagnostics_on_save diagnostics_on_open diagnostic_providers
    diagnostic_outsource diagnostic_outsource_timeout
    code_action_outsource file_events file_event_globs enable_trust_check shutdown_grace_period self_destruct_timeout`,
  'language_server_code_transform.': 'import_name.report_non_existing_names',
  'language_server_completion.': 'trim_leading_dollar',
  'language_server_configuration.': 'auto_config',
  'language_server_highlight.': 'enabled',
  'language_server_indexer.': 'workspace_symbol_search_limit reindex_timeout optimiser_timeout',
  'language_server_mago.': 'enabled bin config timeout',
  'language_server_php_cs_fixer.': 'enabled bin config env show_diagnostics version',
  'language_server_phpstan.': 'enabled bin level config mem_limit severity editor_mode tmp_file_disabled',
  'language_server_psalm.': 'enabled bin config error_level show_info timeout threads use_cache',
  'language_server_reference_finder.': 'soft_timeout',
  'language_server_reference_reference_finder.': 'reference_timeout',
  'language_server_worse_reflection.': `diagnostics.enable inlay_hints.enable inlay_hints.types inlay_hints.params
    workspace_index.update_interval`,
  'logger.': 'name',
  'logging.': 'fingers_crossed formatter',
  'navigator.': 'destinations autocreate',
  'object_renderer.': 'template_paths.markdown',
  'php_code_sniffer.': 'enabled bin args cwd env show_diagnostics',
  'phpunit.': 'enabled',
  'prophecy.': 'enabled',
  'source_code_filesystem.': 'project_root',
  'symfony.': 'enabled xml_path',
  'worse_reflection.': `cache_dir cache_lifetime enable_cache enable_context_location
    diagnostics.undefined_variable.suggestion_levenshtein_disatance`,
};

/** Phpactor's settings, spelt as it spells them. Unless an extension defines one, it is accepted and does nothing. */
export const INERT_SETTINGS: ReadonlySet<string> = new Set(
  Object.entries(NAMES_BY_PREFIX).flatMap(([prefix, names]) => names.split(/\s+/).map((name) => prefix + name)),
);
