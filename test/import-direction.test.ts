import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { importDirection } from '../scripts/import-direction.js';

function isRefused(file, imported) {
  const config = [
    { files: ['**/*.ts'], languageOptions: { parser: typescript.parser } },
    ...importDirection,
  ];
  const messages = new Linter().verify(`import '${imported}';`, config, file);
  return messages.some(({ ruleId }) => ruleId === 'no-restricted-imports');
}

test.each([
  ['src/formats/ead/read.ts', '../../catalog/unit.js', true],
  ['src/description/text.ts', 'pg', true],
  ['src/catalog/walk.ts', '../provider/answer.js', true],
  ['src/harvester/runs.ts', '../provider/answer.js', true],
  ['src/web/app.ts', '../platform/sql.js', true],
  ['src/web/app.ts', '../cli/output.js', true],
  ['src/web/app.ts', '../provider/answer.js', false],
  ['src/catalog/walk.ts', '../formats/format.js', false],
])('in %s, importing %s is refused: %s', (file, imported, refused) => {
  expect(isRefused(file, imported)).toBe(refused);
});
