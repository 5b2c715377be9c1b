/* global document, window, FileReader */
// Signing in, forms and uploads. All go to the server as JSON, which a page of another site can't send.
const { location, history } = window;

async function post(url, body, headers = {}) {
  const request = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  const reply = await fetch(url, { ...request, body: JSON.stringify(body) })
    .then((response) => response.json())
    .catch(() => ({ error: 'The site does not answer. Please try again. Nothing will be counted twice.' }));
  if (reply.error) throw new Error(reply.error);
  return reply;
}

function say(element, text, isError = false) {
  element.textContent = text;
  element.classList.toggle('bad', isError);
}

async function signIn() {
  const token = location.hash.slice(1);
  if (!token) return;
  // Out of the address bar, in case the screen is shared.
  history.replaceState(null, '', location.pathname);
  try {
    location.replace((await post('/api/sign-in', {}, { authorization: `Bearer ${token}` })).home);
  } catch (error) {
    say(document.querySelector('#join .message'), error.message, true);
  }
}

function valuesOf(form) {
  const values = JSON.parse(form.dataset.values ?? '{}');
  for (const { name, type, value } of form.querySelectorAll('input')) {
    values[name] = type === 'number' ? Number(value) : value ? new Date(value).toISOString() : null;
  }
  return values;
}

async function submit(form) {
  const { confirm, then } = form.dataset;
  if (confirm && !window.confirm(confirm)) return;
  try {
    const { link } = await post(form.action, valuesOf(form));
    if (link) await showLink(link);
    if (then) location.assign(then);
    else location.reload();
  } catch (error) {
    const message = form.querySelector('.message');
    if (message) say(message, error.message, true);
    else window.alert(error.message);
  }
}

function showLink(link) {
  const dialog = document.querySelector('dialog');
  dialog.showModal();
  Object.assign(dialog.querySelector('input'), { value: link }).select();
  return new Promise((resolve) => dialog.addEventListener('close', resolve));
}

function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(',')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} can't be read. Choose files, not a folder.`));
    reader.readAsDataURL(file);
  });
}

async function upload(files) {
  const input = document.querySelector('.drop input');
  const message = document.querySelector('#upload-message');
  if (!input || files.length === 0) return;
  say(message, 'Sending…');
  try {
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (size > input.dataset.limit * 1024) throw new Error(`An entry can have at most ${input.dataset.limit} KB.`);
    const contents = await Promise.all(files.map(async (file) => [file.name, await base64Of(file)]));
    const { entry, isRepeat } = await post('/api/entries', { files: Object.fromEntries(contents) });
    say(
      message,
      isRepeat ? 'You have sent this code before, so it did not use another entry.' : `${entry.file} is stored.`,
    );
    document.dispatchEvent(new Event('entry-sent'));
  } catch (error) {
    say(message, error.message, true);
  }
  // Without this, choosing the same file again after an edit would do nothing.
  input.value = '';
}

function onDrag(event) {
  // A file that misses the box would replace the page.
  event.preventDefault();
  document.querySelector('.drop')?.classList.toggle('over', event.type === 'dragover');
  if (event.type === 'drop') upload([...event.dataTransfer.files]);
}

document.addEventListener('submit', (event) => {
  if (event.target.method === 'dialog') return;
  event.preventDefault();
  submit(event.target);
});

for (const input of document.querySelectorAll('input[data-time]:not([data-time=""])')) {
  const time = new Date(input.dataset.time);
  input.value = new Date(time - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

if (document.querySelector('#upload-message')) {
  for (const type of ['dragover', 'dragleave', 'drop']) document.addEventListener(type, onDrag);
  document.addEventListener('change', (event) => upload([...event.target.files]));
}

if (document.querySelector('#join')) {
  window.addEventListener('hashchange', signIn);
  signIn();
}
