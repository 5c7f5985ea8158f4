const NAMES_BY_PREFIX = {
  '': '$schema xdebug_disable command',
  'behat.': 'enabled config_path symfony.di_xml_path',
  'blackfire.': 'enabled',
  'class_to_file.': 'project_root brute_force_conversion',
  'code_transform.': 'import_globals',
  'completion.': 'dedupe_match_fqn',
  'completion_worse.': 'debug experimantal',
  'composer.': 'autoload_deregister class_maps_only',
  'console.': 'verbosity decorated',
  'core.': 'min_memory_limit',
  'file_path_resolver.': 'project_root app_name application_root enable_cache enable_logging',
  'indexer.': 'project_root search_include_patterns',
  'language_server.': `catch_errors enable_workspace session_parameters method_alias_map phpactor_bin profile trace
    diagnostic_outsource diagnostic_outsource_timeout code_action_outsource shutdown_grace_period self_destruct_timeout`,
  'language_server_code_transform.': 'import_name.report_non_existing_names',
  'language_server_indexer.': 'reindex_timeout',
  'language_server_mago.': 'enabled bin config timeout',
  'language_server_php_cs_fixer.': 'version',
  'language_server_phpstan.': 'severity tmp_file_disabled',
  'language_server_psalm.': 'threads use_cache',
  'language_server_reference_finder.': 'soft_timeout',
  'language_server_reference_reference_finder.': 'reference_timeout',
  'language_server_worse_reflection.': 'workspace_index.update_interval',
  'logger.': 'name',
  'logging.': 'fingers_crossed formatter',
  'source_code_filesystem.': 'project_root',
  'worse_reflection.': `cache_dir cache_lifetime enable_cache enable_context_location
    diagnostics.undefined_variable.suggestion_levenshtein_disatance`,
};

/** Phpactor's settings, spelt as it spells them. Unless an extension defines one, it is accepted and does nothing. */
export const INERT_SETTINGS: ReadonlySet<string> = new Set(
  Object.entries(NAMES_BY_PREFIX).flatMap(([prefix, names]) => names.split(/\s+/).map((name) => prefix + name)),
);
