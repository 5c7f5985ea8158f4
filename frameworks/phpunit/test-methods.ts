import type { Analysis, CodeTools, Refactoring } from '../../daemon/api/index.js';
import { choiceQuestion, classAround, defineRefactoring, FileWriter, Refusal, z } from '../../daemon/api/index.js';
import { extendsClass } from '../classes.js';

export const TEST_CASE = 'PHPUnit\\Framework\\TestCase';

const FIXTURES = ['setUp', 'tearDown', 'setUpBeforeClass', 'tearDownAfterClass'];

function testCaseAt(analysis: Analysis, offset: number): ReturnType<typeof classAround> {
  const around = classAround(analysis, offset);
  return extendsClass(around?.reflected, TEST_CASE) ? around : undefined;
}

export function generateTestMethod(tools: CodeTools): Refactoring {
  const head = '<?php\nclass ExampleTest extends PHPUnit\\Framework\\TestCase\n{\n';
  return defineRefactoring({
    name: 'generate_test_method',
    summary: 'Adds `setUp` or one of its kin to a PHPUnit test case.',
    parameters: z.object({
      offset: z.int().min(0).describe('A 0-based byte offset into `source`.'),
      method: z.string().nullable().default(null).describe('The method. Asked for if left out.'),
    }),
    effect: 'buffer',
    examples: [
      {
        title: "The parent's is called too",
        before: `${head}<|>}\n`,
        parameters: { method: 'setUp' },
        after: `${head}    protected function setUp(): void\n    {\n        parent::setUp();\n    }\n}\n`,
      },
    ],
    appliesTo: (analysis, { start }) => testCaseAt(analysis, start) !== undefined,
    plan({ offset }, { analysis, ask }) {
      const testCase = testCaseAt(analysis, offset);
      if (!testCase) throw new Refusal(`There is no test case at offset ${offset}`);
      const missing = FIXTURES.filter(
        (name) => !testCase.reflected.declaration.methods.some((method) => method.name === name),
      );
      if (missing.length === 0) throw new Refusal(`The test case already has ${FIXTURES.join(', ')}`);
      const { method: name } = ask({ method: choiceQuestion('Method', missing) });
      const writer = new FileWriter(tools, analysis);
      const isStatic = name.endsWith('Class');
      const method = {
        name,
        visibility: isStatic ? 'public' : 'protected',
        isStatic,
        parameters: [],
        returnType: 'void',
        body: [`parent::${name}();`],
      } as const;
      writer.addMembers(testCase.node, { firstMethods: [writer.generator.method(method)] });
      return writer.done(`Generate ${name}`);
    },
  });
}
