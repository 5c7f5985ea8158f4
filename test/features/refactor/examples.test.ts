import { expect, it } from 'vitest';
import { refactoringTag, transformerTag } from '../../../daemon/wiring/refactor-services.js';
import { verifyRefactoring } from '../../../daemon/api/refactoring-examples.js';
import { defaultContainer } from '../../../scripts/docs/default-container.js';

const container = await defaultContainer();

it.each([...container.tagged(refactoringTag), ...container.tagged(transformerTag)])(
  'the examples of $name are true',
  (unit) => verifyRefactoring(unit),
);

it('lets only the refactorings of the first release leave doubts in a script', () => {
  const leaving = container.tagged(refactoringTag).filter(({ onDoubt }) => onDoubt !== 'refuse');

  expect(leaving.map(({ name }) => name).sort()).toEqual(
    `change_visibility correct_variable_name expand_class_name extract_constant extract_expression
    extract_method fill_match_arms fill_object generate_accessor generate_constructor generate_decorator
    generate_method generate_mutator generate_test_method import_class import_missing_classes inline_variable
    override_method rename rename_variable replace_qualifier_with_import toggle_heredoc`.split(/\s+/),
  );
});

it("fails an extension's transformer that has a false example, or none", async () => {
  const idle = {
    name: 'idle',
    examples: [{ title: 'False', before: '<?php', after: '<?php 1;' }],
    plan: () => ({ title: 'Idle', changes: [] }),
  };
  const extension = { name: 'idle', load: (into) => into.add(transformerTag, () => idle) };
  await expect(verifyRefactoring(idle, [extension])).rejects.toThrow('"idle" fails "False"');
  await expect(verifyRefactoring({ ...idle, examples: [] }, [extension])).rejects.toThrow('no example');
});
