// The package as its users get it: installed outside the checkout, and run by its command's name.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onPath } from '../tools/chromium.js';
import { csvFile, expect, expectVerdict, product, ready, test, verdict } from './fixtures.js';

const root = fileURLToPath(new URL('../../', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json')));
const run = (cwd, program, ...options) => execFileSync(program, options, { cwd, encoding: 'utf8', stdio: 'pipe' });

test.describe.configure({ mode: 'default' });
let scratch, project;

/** Makes a project that depends on the package, and holds a right product and a wrong one. */
function install(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const files = { 'package.json': '{"type": "module"}', 'a.csv': '0,1\n1,0', 'b.csv': '1,0\n1,1', 'c.csv': '1,1\n1,0', 'wrong.csv': '1,1\n0,1' };
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  run(folder, 'npm', 'install', '--offline', '--no-audit', source);
  return folder;
}

const command = (folder) => join(folder, 'node_modules/.bin/freivalds');
/** Runs the command with nothing but Node on the path, so with no Go. */
const freivalds = (line, { cwd = project, input } = {}) =>
  spawnSync(command(cwd), line.split(' '), { cwd, input, encoding: 'utf8', env: { PATH: join(scratch, 'bin') }, timeout: 60_000 });

function expectTheMainJob(cwd) {
  expect(freivalds('a.csv b.csv c.csv', { cwd })).toMatchObject({ status: 0, stdout: expect.stringMatching(/^YES\. Equal/), stderr: '' });
  expect(freivalds('a.csv b.csv wrong.csv --seed 7', { cwd })).toMatchObject({ status: 1, stdout: expect.stringMatching(/^NO\. Not equal/) });
  writeFileSync(join(cwd, 'use.js'), `import { verify } from 'freivalds'; console.log((await verify({ a: '2', b: '3', c: '7', seed: '7' })).wrong?.expected);`);
  expect(run(cwd, 'node', 'use.js')).toBe('6\n');
}

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'freivalds-'));
  mkdirSync(join(scratch, 'bin'));
  symlinkSync(process.execPath, join(scratch, 'bin/node'));
  // Packing in the checkout would build dist/ again under the other tests, so a copy is packed as built.
  const copy = join(scratch, 'built');
  cpSync(join(root, 'dist'), join(copy, 'dist'), { recursive: true });
  cpSync(join(root, '.gitignore'), join(copy, '.gitignore'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  project = install('from-tarball', join(copy, run(copy, 'npm', 'pack', '--silent').trim()));
});
test.afterAll(() => rmSync(scratch, { recursive: true }));

test('the tarball gives the command and the module, with types and no dependencies', () => {
  expectTheMainJob(project);
  expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['freivalds']);
  writeFileSync(join(project, 'use.ts'), `import { verify } from 'freivalds';
    const verdict: 'yes' | 'no' = (await verify({ a: '1', b: '1', c: '1' })).verdict;
    // @ts-expect-error C is missing
    await verify({ a: verdict, b: '1' });`);
  run(project, join(root, 'web/node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'use.ts');
  expect(freivalds('--version').stdout).toBe(`${manifest.version}\n`);
  expect(freivalds('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--amember') });
});

test('grade finds hand-ins in files and on standard input', () => {
  const link = readFileSync(join(root, 'wasm/sheet/testdata/hand-in-1.txt'), 'utf8');
  writeFileSync(join(project, 'export.html'), link.replaceAll('&', '&amp;'));
  expect(freivalds('grade a.csv export.html b.csv -', { input: link.slice(0, -30) })).toMatchObject({
    status: 0, stdout: expect.stringMatching(/^student,score,of,.*\nZoë 7,8,8,repeated,.*export.html.*\nZoë 7,,8,damaged repeated,.*\n$/),
  });
  expect(freivalds('grade a.csv')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('No hand-in link') });
});

test('a git URL is built as it is installed', () => {
  test.skip(!onPath('git'), 'git is not installed');
  test.setTimeout(600_000);
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, 'repository');
  run(scratch, 'git', 'init', '--quiet', repository);
  const git = (...options) => run(root, 'git', `--git-dir=${repository}/.git`, `--work-tree=${root}`, ...options);
  git('add', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false', 'commit', '--quiet', '--no-verify', '--message=test');
  expectTheMainJob(install('from-git', `git+${pathToFileURL(repository)}`));
});

test('the command says what the page says', async ({ page, open }) => {
  await open('a=0,1;1,0&b=1,0;1,1&c=1,0;1,1&seed=7');
  await expectVerdict(page, 'no');
  const { stdout } = freivalds('a.csv b.csv - --seed=7', { input: '1 0; 1 1' });
  const [headline, entry] = stdout.replace('NO. ', '').split('\n');
  await expect(verdict(page)).toContainText(headline);
  await expect(verdict(page)).toContainText(entry);
});

test('options, causes, notes and JSON', () => {
  expect(freivalds('a.csv b.csv - --arithmetic mod2', { input: '3 1; 1 2' }).status).toBe(0);
  expect(freivalds('a.csv - c.csv --btranspose', { input: '1 1; 0 1' }).status).toBe(0);
  expect(freivalds('a.csv b.csv -', { input: 'x,y\n1,1\n1,0' }).stdout).toMatch(/^C: .*(header|first row)/m);
  expect(freivalds('a.csv b.csv - --seed 7', { input: '3 3; 3 0' }).stdout).toContain('Likely cause');
  const { status, stdout } = freivalds('--json --trials 5 --seed 7 a.csv b.csv wrong.csv');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'no', seed: '7', trials: { length: 5 }, wrong: { row: 2 } });
});

test('a product that is far less accurate than it should be has status 3', () => {
  const n = 256;
  const matrix = (salt) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Math.fround(Math.sin(salt * (i + 1) * (j + 2)))));
  const [a, b] = [matrix(1), matrix(3)];
  // 4e-4 is within the worst case of float32 sums of this length, and far beyond their usual error.
  const c = a.map((row) => b.map((_, j) => Math.fround(row.reduce((sum, v, k) => sum + v * b[k][j], 4e-4 * Math.sin(j + row[0])))));
  for (const [name, rows] of Object.entries({ a, b, c })) writeFileSync(join(project, `${name}32.csv`), csvFile(name, rows).buffer);
  const said = freivalds('a32.csv b32.csv c32.csv --atype float32 --btype float32 --ctype float32 --seed 7');
  expect(said).toMatchObject({ status: 3, stdout: expect.stringContaining('Suspect') });
});

test('an archive is spread over A, B and C, and a file of many pieces is read whole', () => {
  cpSync(join(root, 'testdata/floats/float32.npz'), join(project, 'many.npz'));
  expect(freivalds('many.npz')).toMatchObject({ status: 0, stdout: expect.stringContaining('In the archive, A is') });
  const { a, b, c } = product(600);
  c[599][599]++;
  for (const [name, rows] of Object.entries({ a, b, c })) writeFileSync(join(project, `${name}600.csv`), csvFile(name, rows).buffer);
  expect(JSON.parse(freivalds('a600.csv b600.csv c600.csv --json --seed 7').stdout).wrong).toMatchObject({ row: 600, column: 600 });
});

test('bad input has status 2 and a message', () => {
  const messages = { 'a.csv b.csv none.csv': 'no such file', 'a.csv b.csv .': 'folder', 'a.csv': 'one matrix', 'a.csv b.csv -': 'Matrix C, line 2', '--fast': 'no option' };
  for (const [line, message] of Object.entries(messages)) {
    expect(freivalds(line, { input: '5 6\n7 8 9' })).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  }
  expect(JSON.parse(freivalds('a.csv b.csv - --json', { input: '5 6\n7 8 9' }).stdout).error).toMatchObject({ matrix: 'C', line: 2 });
});

test('site writes the site, and spares a folder that holds other files', () => {
  for (let time = 0; time < 2; time++) expect(freivalds('site public/demo').status).toBe(0);
  expect(readdirSync(join(project, 'public/demo'))).toEqual(readdirSync(join(root, 'dist')));
  expect(freivalds('site .').status).toBe(2);
  expect(existsSync(join(project, 'index.html'))).toBe(false);
});

test('serve serves the site on loopback', async ({ page }) => {
  const server = spawn(command(project), ['serve', '--port', '0']);
  try {
    const [address] = String(await once(server.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//);
    await page.goto(`${address}#a=2&b=3&c=6`);
    await ready(page);
    await expectVerdict(page, 'yes');
    expect((await fetch(`${address}missing.html`)).status).toBe(404);
    expect(freivalds(`serve --port ${new URL(address).port}`)).toMatchObject({ status: 2, stderr: expect.stringContaining('--port') });
  } finally {
    server.kill();
  }
});
