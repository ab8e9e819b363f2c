// The main job, driven from a page around the app, for browsers that have no Playwright driver here.
const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src: './', width: 1200, height: 800 }));

async function find(selector, text = '') {
  for (let waited = 0; waited < 1200; waited++) {
    const found = [...frame.contentDocument.querySelectorAll(selector)].find((element) => element.textContent.includes(text));
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`no ${selector} with "${text}" in: ${frame.contentDocument.body.innerText}`);
}

async function enter(selector, change, type = 'input') {
  Object.assign(await find(selector), change).dispatchEvent(new Event(type, { bubbles: true }));
}

async function mainJob() {
  await find('html[data-ready]');
  for (const [name, value] of [['A', '0 1\n1 0'], ['B', '1 0\n1 1'], ['C', '1 1\n0 1']]) {
    (await find(`[data-matrix=${name}] button`, 'Text')).click();
    await enter(`#text-${name}`, { value });
  }
  await enter('#trials', { value: '40' });
  (await find('.controls .primary')).click();
  await find('[data-verdict=no]', 'Row 2, column 1 of C is 0');
  await enter('#text-C', { value: '1 1\n1 0' });
  (await find('.controls .primary')).click();
  await find('[data-verdict=yes]');

  const transfer = new DataTransfer();
  for (const [name, text] of Object.entries({ a: '1,2\n3,4', b: '1,0\n0,1', c: '1,2\n3,5' })) transfer.items.add(new File([text], `${name}.csv`));
  await enter('[aria-label="Open files"]', { files: transfer.files }, 'change');
  await find('[data-verdict=no]', 'Row 2, column 2 of C is 5; it should be 4.');
  frame.contentWindow.location.hash = 'generate=256';
  await find('[data-verdict=yes]');
  frame.contentWindow.location.hash = 'example=first&view=proof';
  await find('.sides math');
}

mainJob().then(() => 'passed', String).then((outcome) => fetch(`outcome/${encodeURIComponent(outcome)}`));
