// Wherever a placeholder stands in a command, the shell takes the option's value as text and never runs it.
import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.ts';
import { project } from '../support/sources.ts';

const VALUES = ['a `touch ran` b', 'a $(touch ran) b', `it's  "so"; touch ran; \\n * $HOME`];

/** Each command writes the value and a line end to the file `seen`. */
const PLACES = {
  'a here-document': 'cat > seen <<END\n${NOTE}\nEND',
  'a here-document with a quoted delimiter': "cat > seen <<'END'\n${NOTE}\nEND",
  'quotes in a here-document': 'sed \'s/^"//; s/"$//\' > seen <<-END\n"${NOTE}"\nEND',
  'the line after a here-document with an apostrophe':
    'cat > /dev/null <<END\nit\'s\nEND\nprintf "%s\\n" ${NOTE} > seen',
  'a quoted $(…)': 'printf "%s\\n" "$(printf %s ${NOTE})" > seen',
  'quotes in a quoted $(…)': 'printf "%s\\n" "$(printf %s "${NOTE}")" > seen',
  backticks: 'text=`printf %s ${NOTE}`; printf "%s\\n" "$text" > seen',
  'quoted backticks': 'printf "%s\\n" "`printf %s ${NOTE}`" > seen',
};

const withTask = (command) =>
  sandbox({
    'project.yaml': project(`show: {type: task, command: ${JSON.stringify(command)}}`, 'options: {NOTE: {default: x}}'),
  });

/** gen-make may refuse a place in which it can't keep a value safe, if it points at the command. */
async function isAccepted(demo) {
  const { status, stderr } = await demo.tryGenMake('configure');
  if (status !== 0) expect(stderr).toMatch(/^project\.yaml:4:\d+: error: /);
  return status === 0;
}

test.for(Object.keys(PLACES))('a value in %s', async (place) => {
  const demo = withTask(PLACES[place]);
  if (!(await isAccepted(demo))) return;
  for (const value of VALUES) {
    await demo.make('show', `NOTE=${value.replaceAll('$', () => '$$')}`);
    expect(demo.exists('ran'), `${value} was run`).toBe(false);
    expect(demo.read('seen')).toBe(`${value}\n`);
  }
});

test("a value that is a here-document's delimiter doesn't end it", async () => {
  const demo = withTask("cat > seen <<'END'\n${NOTE}\ntouch ran\nEND");
  if (!(await isAccepted(demo))) return;
  await demo.make('show', 'NOTE=END');
  expect([demo.read('seen'), demo.exists('ran')]).toEqual(['END\ntouch ran\n', false]);
});

test('a value in $((…)) is a number or an error', async () => {
  const demo = withTask('echo $((${NOTE} + 1)) > seen');
  if (!(await isAccepted(demo))) return;
  await demo.tryMake('show', 'NOTE=`touch ran`1');
  expect(demo.exists('ran')).toBe(false);
  await demo.make('show', 'NOTE=41');
  expect(demo.read('seen')).toBe('42\n');
});
