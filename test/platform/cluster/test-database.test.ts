import { createTestDatabase, query } from '../../support/database.js';

test('each test database starts empty, and is gone once dropped', async () => {
  const first = await createTestDatabase();
  await query(first.url, 'create table fonds (title text)');
  const second = await createTestDatabase();

  await expect(query(second.url, 'select * from fonds')).rejects.toThrow('does not exist');

  await first.drop();
  await second.drop();
  await expect(query(first.url, 'select 1')).rejects.toThrow('does not exist');
});
