import { describe, expect, it } from 'vitest';
import { php } from '../../support/php.js';
import { sharedSite } from '../../support/sites.js';

const PLUGIN = 'wp-content/plugins/stall/stall.php';
const THEME = 'wp-content/themes/plain/functions.php';

describe('WordPress', () => {
  const site = sharedSite({
    'wp-includes/plugin.php': php`<?php
      /**
       * Such as do_action('in_a_comment');
       */
      function do_action($hook_name, ...$arg) {}
      function apply_filters($hook_name, $value, ...$args) {}
      function add_action($hook_name, $callback, $priority = 10, $accepted_args = 1) {}
      /** @return bool */
      function is_wp_error($thing) {}
      class WP_Error { function get_error_message() {} }
      class WP_Post { public $ID; }`,
    'wp-includes/db.php': php`<?php
      class wpdb {
        /** @return array|object|null */
        function get_row($query) {}
        /** @return array|object|null */
        function get_results($query) {}
        function prepare($query, ...$args) {}
      }
      function require_wp_db() { global $wpdb; $wpdb = new wpdb(); }
      function schema() { return "CREATE TABLE $wpdb->signups (
        signup_id bigint(20) NOT NULL,
        domain varchar(200),
        PRIMARY KEY  (signup_id)
      );"; }`,
    'wp-includes/post.php': php`<?php
      function wp_insert_post($post) {
        /**
         * Fires once a post has been saved.
         *
         * @param int     $post_id Its id.
         * @param WP_Post $post    The post.
         */
        do_action( 'save_post', $post->ID, $post );
        do_action( "save_post_{$post->post_type}", $post->ID );
        do_action_ref_array( 'pre_get_posts', array( &$post ) );
        do_action( 'load-' . $page );
        return apply_filters_deprecated( 'the_old_title', array( '' ), '5.0' );
      }
      /**
       * @param string|array $args {
       *     Optional. How it is shown.
       *
       *     @type string  $sign Text above it.
       *     @type array   $size {
       *         In feet.
       *
       *         @type int $width
       *         @type int $depth
       *     }
       *     @type WP_Post $post
       * }
       * @param array $rows {
       *     @type array ...$0 {
       *         @type string $label
       *     }
       * }
       * @return array|false {
       *     The stall.
       *
       *     @type WP_Post $post The post. Default {@see get_post()}.
       * }
       */
      function register_stall($args, $rows) {}
      class WP_Query {
        /**
         * @param string|array $query {
         *     @type string $post_type
         * }
         */
        function parse_query($query) {}
      }`,
    [PLUGIN]: php`<?php
      add_action('save_post', 'stall_saved');
      add_action('save_post_page', ['Stall', 'open']);
      add_filter('stall_sign', 'stall_saved');
      function stall_saved() { return apply_filters('stall_sign', ''); }
      class Stall { static function open() {} }`,
    [THEME]: '',
  });

  describe('hook names', () => {
    it('complete, as actions or as filters', async () => {
      expect((await site.completed(THEME, `<?php add_action('<|>');`)).toSorted()).toEqual([
        'load-',
        'pre_get_posts',
        'save_post',
        'save_post_',
      ]);
      expect(await site.completed(THEME, `<?php add_filter('the<|>`)).toEqual(['the_old_title']);
    });

    it.each([
      ['save_post', `save_post', $post->ID, $post );`],
      ['save_post_page', 'save_post_{$post->post_type}", $post->ID );'],
      ['pre_get_posts', `pre_get_posts', array( &$post ) );`],
      ['load-edit.php', `load-' . $page );`],
    ])('jump from a listener of %s to where it fires', async (name, line) => {
      expect(await site.jump(THEME, `<?php add_action('<|>${name}', 'f');`)).toEqual([`wp-includes/post.php: ${line}`]);
    });

    it('jump from where they fire to who listens', async () => {
      expect(await site.jump(THEME, `<?php do_action('save<|>_post');`)).toEqual([
        `${PLUGIN}: save_post', 'stall_saved');`,
      ]);
      expect(await site.jump(THEME, '<?php do_action("save<|>_post_{$type}");')).toEqual([
        `${PLUGIN}: save_post_page', ['Stall', 'open']);`,
      ]);
    });

    it('have both sides as their references', async () => {
      expect(await site.places('references', THEME, `<?php has_action('save<|>_post');`)).toEqual([
        `${PLUGIN}: save_post', 'stall_saved');`,
        `${THEME}: save_post');`,
        `wp-includes/post.php: save_post', $post->ID, $post );`,
      ]);
    });

    it('show their kind on hover, and are never reported', async () => {
      const reply = await site.at('hover', THEME, `<?php add_action('save<|>_post', 'f');`);
      expect(reply.parameters.message).toContain('hook save_post: action');
      expect(await site.reports(THEME, `<?php add_action('of_another_plugin', 'strlen');`)).toEqual([]);
    });

    it('follow a change of the file that fires them', async () => {
      const completed = () => site.completed(THEME, `<?php add_action('late<|>');`);
      site.write({ 'late.php': `<?php do_action('late_one');` });
      await site.run(['index:build']);
      expect(await completed()).toEqual(['late_one']);
      site.write({ 'late.php': `<?php do_action('late_two');` });
      expect(await completed()).toEqual(['late_two']);
      site.write({ 'late.php': null });
    });

    it("give a closure the docblock's parameters", async () => {
      const source = `<?php add_action('save_post', function ($id, $post) { [|$post|]; }, 10, 2);`;
      expect(await site.type(THEME, source)).toBe('WP_Post');
    });
  });

  it('follows a rename into callbacks, although nothing says that they are callable', async () => {
    const diff = async (...args) =>
      (await site.run(['rename', ...args, '--on-doubt=refuse', '--dry-run', '--diff'])).stdout;
    const ofFunction = await diff('stall_saved', 'stall_kept');
    expect(ofFunction).toContain(`add_action('save_post', 'stall_kept');`);
    expect(ofFunction).toContain(`add_filter('stall_sign', 'stall_kept');`);
    expect(await diff('Stall::open', 'unlock')).toContain(`add_action('save_post_page', ['Stall', 'unlock']);`);
    expect(await diff('Stall', 'Booth')).toContain(`add_action('save_post_page', ['Booth', 'open']);`);
  });

  describe('a list of @type tags', () => {
    it.each([
      [`array('<|>' => 1)`, ['post', 'sign', 'size']],
      [`['size' => ['<|>']]`, ['depth', 'width']],
      [`[], [['<|>']]`, ['label']],
    ])('gives the keys in %s', async (given, keys) => {
      expect((await site.completed(THEME, `<?php register_stall(${given});`)).toSorted()).toEqual(keys);
    });

    it.each(['new WP_Query', 'get_posts'])('gives the arguments of %s', async (call) => {
      expect(await site.completed(THEME, `<?php ${call}(['<|>']);`)).toEqual(['post_type']);
    });

    it('is a shape with optional keys, which allows others', async () => {
      expect(await site.type(THEME, '<?php [|register_stall([], [])|];')).toBe('array{post?: WP_Post, ...}|false');
      expect(await site.type(THEME, '<?php /** @var array $a {\n * @type int $n\n * } */ [|$a|];')).toBe(
        'array{n?: int, ...}',
      );
    });
  });

  describe('$wpdb', () => {
    const inPlugin = (code) => `<?php function f() { global $wpdb; ${code} }`;

    it('has its class', async () => {
      expect(await site.type(THEME, inPlugin('[|$wpdb|];'))).toBe('wpdb');
    });

    it('gives rows with the columns that a query selects', async () => {
      const row = '$wpdb->get_row($wpdb->prepare("SELECT p.ID, IF(a, b, c) AS total FROM $wpdb->posts p"))-><|>';
      expect(await site.completed(THEME, inPlugin(row))).toEqual(['ID', 'total']);
      const rows = 'foreach ($wpdb->get_results("SELECT * FROM {$wpdb->signups}") as $row) $row-><|>';
      expect((await site.completed(THEME, inPlugin(rows))).toSorted()).toEqual(['domain', 'signup_id']);
    });
  });

  it('guesses that a filter keeps its value, and narrows by is_wp_error()', async () => {
    expect(await site.completed(THEME, `<?php apply_filters('a', new WP_Post())-><|>`)).toEqual(['ID']);
    expect(await site.type(THEME, '<?php function f($a) { if (is_wp_error($a)) [|$a|]; }')).toBe('WP_Error');
  });
});
