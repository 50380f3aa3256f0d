// Opens a dropped or chosen boundary file, and asks where the file leaves something open.

import { importArea, Problem } from '../api.js';
import { byId, element, filledIn } from '../dom.js';
import { guarded, notify, showProblem } from '../notices.js';
import { requestFor } from '../request.js';
import { load, state } from '../store.js';
import { surface } from '../words.js';

const dialog = byId('import');
const form = dialog.querySelector('form');
let file;

async function read() {
  let imported;
  try {
    imported = await importArea(file, filledIn(form));
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    if (problem.path && form.elements[problem.path]) dialog.showModal();
    else dialog.close();
    showProblem(problem, form);
    return;
  }
  dialog.close();
  const { area, areaSquareMeters, warnings } = imported;
  load(requestFor(area, file.name.replace(/\.[^.]*$/, ''), state.request));
  notify([
    element('b', {}, `Opened ${file.name}${areaSquareMeters ? `: ${surface(areaSquareMeters)}` : ''}`),
    ...warnings,
    ...(warnings.length > 0 ? [element('button', { onclick: () => dialog.showModal() }, 'Read it differently')] : []),
  ]);
}

const open = guarded(async (files) => {
  if (files.length > 1) {
    throw new Problem({ detail: 'Only one file can be opened at a time.', remedy: 'Pack the files into a ZIP.' });
  }
  if (files.length === 0) return;
  [file] = files;
  form.reset();
  await read();
});

byId('open-file').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => {
  open([...target.files]);
  target.value = '';
};
byId('cancel-import').onclick = () => dialog.close();
form.onsubmit = (event) => {
  event.preventDefault();
  read();
};

const carriesFiles = (event) => event.dataTransfer.types.includes('Files');

document.ondragover = (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add('dropping');
};
document.ondragleave = () => document.body.classList.remove('dropping');
document.ondrop = (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove('dropping');
  open([...event.dataTransfer.files]);
};
